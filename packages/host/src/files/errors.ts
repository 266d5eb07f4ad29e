/** The host's error numbers and texts. */
export const ERRNO = {
  EACCES: { number: 111, text: 'Permission denied.' },
  EBUSY: { number: 114, text: 'Resource busy.' },
  EEXIST: { number: 117, text: 'File exists.' },
  EFBIG: { number: 119, text: 'File too large.' },
  EINVAL: { number: 121, text: 'Invalid argument.' },
  EISDIR: { number: 123, text: 'Is a directory.' },
  ENAMETOOLONG: { number: 126, text: 'Filename too long.' },
  ENOENT: { number: 129, text: 'No such file or directory.' },
  ENOSPC: { number: 133, text: 'No space left on device.' },
  ENOTDIR: { number: 135, text: 'Not a directory.' },
  ENOTEMPTY: { number: 136, text: 'Directory not empty.' },
  EPERM: { number: 139, text: 'Operation not permitted.' },
  EROFS: { number: 141, text: 'Read-only file system.' },
  EXDEV: { number: 144, text: 'Improper link.' },
  ELOOP: { number: 146, text: 'Too many levels of symbolic links.' },
  EILSEQ: { number: 147, text: 'Illegal byte sequence.' },
} as const;

export type Errno = keyof typeof ERRNO;

/** As in `EDC5129I No such file or directory.` */
export function describeErrno(code: Errno): string {
  return `EDC5${ERRNO[code].number}I ${ERRNO[code].text}`;
}

/** Front ends branch on `code` and give it their own form. */
export class FileError extends Error {
  /** @param note what the host's text cannot say, such as the sandbox limit that was passed */
  constructor(
    readonly code: Errno,
    readonly path: string,
    readonly note?: string,
  ) {
    super(`${path}: ${describeErrno(code)}${note ? ` ${note}` : ''}`);
  }
}

export function sameFileError(path: string): FileError {
  return new FileError('EINVAL', path, 'The source and the target are the same file.');
}
