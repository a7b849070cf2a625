/** The last part of a path, with either kind of slash. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** The extension in lower case, without its dot; '' if there is none. */
export function extensionOf(path: string): string {
  return /.\.([^.]+)$/.exec(baseName(path))?.[1]?.toLowerCase() ?? '';
}
