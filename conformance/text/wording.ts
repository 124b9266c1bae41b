/** `1 check`, `2 checks`. */
export function count(total: number, noun: string): string {
  return `${total} ${noun}${total === 1 ? "" : "s"}`;
}

/** The first few names, and how many more there are. */
export function listOf(names: readonly string[], most = 5): string {
  const more = names.length - most;
  return names.slice(0, most).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

const FILE_ERRORS: Record<string, string> = {
  EACCES: "permission is denied",
  EEXIST: "a part of its path is a file",
  EISDIR: "it is a folder",
  ENOENT: "there is no such file or folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of its path is a file",
  EROFS: "the file system is read-only",
};

/** Why a file could not be read or written, in words that follow a colon. */
export function fileTrouble(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return FILE_ERRORS[code] ?? message;
}

/** How the reason opens when a page's command is skipped for a fault of its own. */
export const BROKEN_COMMAND = "Broken for a reader who copies it.";
