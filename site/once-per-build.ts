/** Reads the project at `root` once in a build. `npm run dev` reads it each time, to see edits. */
export function oncePerBuild<Value>(read: (root: string) => Value): (root: string) => Value {
  let value: Value | undefined;
  return (root) => {
    if (value === undefined || !import.meta.env.PROD) value = read(root);
    return value;
  };
}
