/** A relative path is taken from `directory`. Dots stay, since only a lookup knows where `..` leads past a link. */
export function joinPath(directory: string, path: string): string {
  if (path.startsWith('/')) return path;
  return directory.endsWith('/') ? directory + path : `${directory}/${path}`;
}

export function namesIn(path: string): string[] {
  return path.split('/').filter((name) => name !== '');
}

export function baseName(path: string): string {
  return namesIn(path).at(-1) ?? '/';
}

/** Of an absolute path. */
export function parentPath(path: string): string {
  return `/${namesIn(path).slice(0, -1).join('/')}`;
}
