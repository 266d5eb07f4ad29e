import * as z from 'zod';
import { createDirectory, createFile, FileError, findStat } from '@zsandbox/host/files';
import { ModeError, parsePermissions } from '@zsandbox/shared/modes';
import { badParameter, restError } from '../errors';
import { checkFields, readFields, type RestRequest } from '../requests';

const FIELDS = z.object({ type: z.enum(['file', 'directory', 'dir']), mode: z.string().default('rwxr-xr-x') });

function modeOf(text: string): number {
  try {
    return parsePermissions(text);
  } catch (error) {
    throw error instanceof ModeError ? badParameter(`In the request body, mode has ${error.message}.`) : error;
  }
}

export async function createUnixFile(request: RestRequest): Promise<void> {
  const { host, path, res } = request;
  const { type, mode } = checkFields(FIELDS, await readFields(request));
  try {
    await (type === 'file' ? createFile : createDirectory)(host, path, modeOf(mode));
  } catch (error) {
    const present =
      error instanceof FileError && error.code === 'EEXIST' && (await findStat(host, path, { follow: false }));
    throw present && present.type === 'directory' ? restError('directoryExists') : error;
  }
  res.status(201).end();
}
