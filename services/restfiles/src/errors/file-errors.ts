import { describeErrno, ERRNO, type Errno, type FileError } from '@zsandbox/host/files';
import type { RestfilesErrorName } from '@zsandbox/host/messages';
import { RestError, restError } from './rest-error';

export type FileOperation = 'read' | 'write' | 'list' | 'create' | 'delete';

interface Explanations {
  catalogued: Partial<Record<Errno, RestfilesErrorName>>;
  /** The form for any other errno. */
  otherwise: { category: number; rc: number; message: string };
}

const OPEN_ERRORS = { ENOTDIR: 'openThroughFile', EACCES: 'fileDenied', EISDIR: 'isDirectory' } as const;
const OPEN_FAILED = { category: 6, rc: 8, message: 'fopen() error' };

/** The host words the same errno differently for each operation. */
const EXPLANATIONS: Record<FileOperation, Explanations> = {
  read: { catalogued: { ...OPEN_ERRORS, ENOENT: 'fileNotFound' }, otherwise: OPEN_FAILED },
  write: { catalogued: { ...OPEN_ERRORS, ENOENT: 'parentNotFound', ENOSPC: 'diskFull' }, otherwise: OPEN_FAILED },
  create: { catalogued: { ...OPEN_ERRORS, ENOENT: 'parentNotFound', EEXIST: 'fileExists' }, otherwise: OPEN_FAILED },
  list: {
    catalogued: { ENOENT: 'listPathNotFound', ENOTDIR: 'listThroughFile', EACCES: 'listDenied' },
    otherwise: { category: 8, rc: -1, message: 'stat() error' },
  },
  delete: {
    catalogued: { ENOENT: 'deletePathNotFound', EACCES: 'deleteDenied', ENOTEMPTY: 'directoryNotEmpty' },
    otherwise: { category: 8, rc: -1, message: 'remove() error' },
  },
};

export function explainFileError(operation: FileOperation, { code, note }: FileError): RestError {
  const { catalogued, otherwise } = EXPLANATIONS[operation];
  const name = catalogued[code];
  if (name) return restError(name).withNote(note);
  // The host's reason is its errno2 with the errno in the upper half, and errno2 is not known for these.
  const { category, rc, message } = otherwise;
  const body = { category, rc, reason: ERRNO[code].number << 16, message, details: [describeErrno(code)] };
  return new RestError(code === 'EFBIG' ? 413 : 500, body).withNote(note);
}
