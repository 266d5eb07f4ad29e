import { EXECUTE, FileError, isMounted, requireAccess, stat, WRITE } from '@zsandbox/host/files';
import { naming } from '../../interpreter/failures';
import type { CommandContext } from '../command';
import { CommandError } from '../errors';

const DEFAULT_DIRECTORY = '/.tpfZfileTmpfile';

/** Fails where the host would have nowhere for temporary files. Ours never appear in the directory. */
export async function requireTemporarySpace(context: CommandContext, directory = DEFAULT_DIRECTORY): Promise<void> {
  const { host } = context;
  if (!context.gfs && !(await isMounted(host, DEFAULT_DIRECTORY))) {
    throw new CommandError(
      `get file storage (GFS) is not active, and no MFS or FFS is mounted on ${DEFAULT_DIRECTORY}`,
    );
  }
  const check = async (path: string): Promise<void> => {
    const found = await stat(host, path);
    if (found.type !== 'directory') throw new FileError('ENOTDIR', path);
    requireAccess(host.user, found, WRITE | EXECUTE, path);
  };
  await naming(directory, check(context.resolve(directory)));
}
