/** A relative path is taken from `directory`. Dots stay, since only a lookup knows where `..` leads past a link. */
export function joinPath(directory: string, path: string): string {
  if (path.startsWith('/')) return path;
  return directory.endsWith('/') ? directory + path : `${directory}/${path}`;
}

export function namesIn(path: string): string[] {
  return path.split('/').filter((name) => name !== '');
}

/** The bytes that a name or path takes on the host: one for each character of IBM-1047, and UTF-8's for any other. */
export function hostLength(path: string): number {
  const length = Buffer.byteLength(path);
  return length === path.length ? length : length - (path.match(/[\x80-\xff]/g)?.length ?? 0);
}

export function baseName(path: string): string {
  return namesIn(path).at(-1) ?? '/';
}

/** Of an absolute path. */
export function parentPath(path: string): string {
  return `/${namesIn(path).slice(0, -1).join('/')}`;
}

/** The root keeps its one slash. */
export function withoutFinalSlashes(path: string): string {
  let end = path.length;
  while (end > 1 && path[end - 1] === '/') end--;
  return path.slice(0, end);
}

/** Where cp, mv and ln put `source` in a directory. `/` and `..` have no name, and never lead above that directory. */
export function pathInside(directory: string, source: string): string {
  const name = baseName(source);
  return joinPath(directory, name === '/' || name === '..' ? '.' : name);
}
