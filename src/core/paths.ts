/** The last part of a path, with either kind of slash. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** The extension in lower case, without its dot; '' if there is none. */
export function extensionOf(path: string): string {
  return /.\.([^.]+)$/.exec(baseName(path))?.[1]?.toLowerCase() ?? '';
}

/** The path up to its last part, with the slash; '' if it names no folder. */
export function folderOf(path: string): string {
  return path.slice(0, path.length - baseName(path).length);
}

/** The path without its extension. */
export function withoutExtension(path: string): string {
  const { length } = extensionOf(path);
  return length === 0 ? path : path.slice(0, -length - 1);
}
