const NODE_IMPORT = /^import (?!type\b)[^;]*?["'](node:[\w/]+)["']/m;

/** The first Node module that an example's source imports. A browser cannot load such an example. */
export function nodeModuleIn(source: string): string | undefined {
  return NODE_IMPORT.exec(source)?.[1];
}
