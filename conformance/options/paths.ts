const MAX_PATH_LENGTH = 2000;

/** Why a path cannot be requested, in words that follow the name of the option that gave it. */
export function problemWithPath(path: string): string | undefined {
  if (path.length > MAX_PATH_LENGTH) {
    return `is over the path length limit of ${MAX_PATH_LENGTH} characters`;
  }
  if (/^([a-z][\w+.-]*:)?\/\//i.test(path)) {
    return "takes a path on the server under test, such as /admin, not a URL";
  }
  const shown = JSON.stringify(path);
  if (!path.startsWith("/")) return `takes a path that starts with a slash, not ${shown}`;
  if (/[\s\p{Cc}#]/u.test(path)) {
    return `${shown} holds a space, a control character or #. Escape it, as in %20`;
  }
  if (/%(?![0-9a-f]{2})/i.test(path)) return `${shown} holds a % that starts no escape. Write %25`;
  if (/^[^?]*\/(\.|%2e){1,2}([/?]|$)/i.test(path)) {
    return `${shown} holds a dot segment. Write the path that it stands for`;
  }
  return undefined;
}

/** The same for a route, which is a path with an optional method before it. */
export function problemWithRoute(route: string): string | undefined {
  return problemWithPath(route.replace(/^[a-z]+ +(?=\S)/i, ""));
}

export function problemWithOrigin(origin: string): string | undefined {
  if (/^[a-z][a-z\d+.-]*:\/\/([\w.-]+|\[[\da-f:]+\])(:\d+)?\/?$/i.test(origin)) return undefined;
  return `takes a scheme and a host with no path, such as https://app.example.com, not ${JSON.stringify(origin)}`;
}
