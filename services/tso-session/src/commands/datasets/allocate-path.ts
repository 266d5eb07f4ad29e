import { createFile, describeErrno, FileError, findStat, stat } from '@zsandbox/host/files';
import type { HostSession } from '@zsandbox/host/mainframe';
import type { PathAllocation } from '@zsandbox/host/tso';
import { MESSAGES } from '../../messages';

async function prepare(host: HostSession, { path, options, mode }: PathAllocation): Promise<void> {
  if (!options.includes('OCREAT')) await stat(host, path);
  else if (options.includes('OEXCL') || !(await findStat(host, path))) await createFile(host, path, mode);
}

/** Creates the file or sees that it is there, as PATHOPTS says. Gives the lines that tell why it could not. */
export async function preparePath(host: HostSession, allocation: PathAllocation): Promise<string[]> {
  try {
    await prepare(host, allocation);
    return [];
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const { path } = allocation;
    if (error.code === 'ENOENT') return [`IKJ56228I PATH ${path} NOT IN CATALOG OR CATALOG CAN NOT BE ACCESSED`];
    return [`IKJ56893I PATH ${path} NOT ALLOCATED+`, MESSAGES.cause(describeErrno(error.code))];
  }
}
