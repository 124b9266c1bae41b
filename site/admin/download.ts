import type { APIRoute, GetStaticPaths } from "astro";
import { under } from "../../proof/workspace/workspace.ts";
import { archive } from "../archive.ts";
import { ROOT } from "../root.ts";
import { downloadFiles } from "./files.ts";

export const getStaticPaths: GetStaticPaths = () => {
  const { go, typescript } = downloadFiles(ROOT);
  return [
    { params: { file: "admin-go.tgz" }, props: go },
    { params: { file: "admin-ts.tgz" }, props: typescript },
  ];
};

/** The admin in one language, as a folder that is ready to run. */
export const GET: APIRoute<Record<string, string>> = ({ props }) => archive(under("admin", props));
