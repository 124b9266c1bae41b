import type { Model, Settings } from "./schema.ts";

export const settings: Settings = { name: "Admin", prefix: "/admin" };

/** Each gets a table, screens, and a line in the grid of permissions. */
export const models: Model[] = [
  {
    slug: "posts",
    title: "Posts",
    noun: "post",
    fields: [
      { name: "title", label: "Title", required: true, max: 80 },
      { name: "body", label: "Body", type: "longText" },
      {
        name: "topic",
        label: "Topic",
        type: "choice",
        options: ["guide", "news", "release"],
        required: true,
      },
      {
        name: "status",
        label: "Status",
        type: "choice",
        options: ["draft", "published"],
        required: true,
      },
      { name: "author", label: "Author", type: "reference", to: "users", readOnly: true },
      { name: "created", label: "Created", type: "date", readOnly: true },
    ],
    columns: ["title", "topic", "status", "author", "created"],
    search: ["title", "body"],
    filters: ["topic", "status"],
    pageSize: 10,
    actions: [{ name: "publish", label: "Publish", set: { status: "published" } }],
    before({ user, old, changes }) {
      if (old) return;
      changes.author = user.row.id;
      changes.created = new Date().toISOString().slice(0, 10);
    },
  },
  // #region products
  {
    slug: "products",
    title: "Products",
    noun: "product",
    fields: [
      { name: "name", label: "Name", required: true, unique: true },
      { name: "price", label: "Price", type: "number", decimals: 2, range: [0, 9999] },
      { name: "inStock", label: "In stock", type: "boolean" },
      { name: "launch", label: "Launch", type: "date" },
      { name: "guide", label: "Guide", type: "reference", to: "posts" },
    ],
    columns: ["name", "price", "inStock", "launch", "guide"],
    search: ["name"],
    filters: ["inStock", "guide"],
  },
  // #endregion
];
