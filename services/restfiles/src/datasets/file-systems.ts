import type { RequestHandler } from 'express';
import { foldName } from '@zsandbox/host/datasets';
import { FileError, findStat, listFileSystems, realPath, type FileSystem } from '@zsandbox/host/files';
import type { HostSession } from '@zsandbox/host/mainframe';
import type { Platform } from '@zsandbox/platform/runtime';
import { badParameter, explainFileError } from '../errors';
import { maxItemsOf, resource, sendList, type Handler, type RestRequest } from '../requests';
import { notEmulated } from './errors';

const BLOCK_BYTES = 1024;

/** Space and traffic are not tracked: each file system shows room for one file of the largest size. */
function itemOf(host: HostSession, { name, type, mountPoint }: FileSystem, device: number): object {
  const blocks = Math.ceil(host.config.limits.fileBytes / BLOCK_BYTES);
  return {
    name,
    mountpoint: mountPoint,
    fstname: type,
    status: 'active',
    mode: ['rdwr', 'acl'],
    dev: device,
    fstype: type === 'TFS' ? 1 : 2,
    bsize: BLOCK_BYTES,
    bavail: blocks,
    blocks,
    sysname: host.system,
    readibc: 0,
    writeibc: 0,
    diribc: 0,
    mountparm: '',
  };
}

async function holding(host: HostSession, mounted: FileSystem[], path: string): Promise<FileSystem[]> {
  if (!path.startsWith('/')) throw badParameter('The parameter path must start with a slash.');
  try {
    if (!(await findStat(host, path))) return [];
    const real = `${await realPath(host, path)}/`;
    // A mount point is always mounted after those above it.
    return mounted.filter(({ mountPoint }) => mountPoint === '/' || real.startsWith(`${mountPoint}/`)).slice(-1);
  } catch (error) {
    throw error instanceof FileError ? explainFileError('list', error) : error;
  }
}

async function sendFileSystems({ req, res, host, query, path: below }: RestRequest): Promise<void> {
  const [path, name] = [query.get('path'), query.get('fsname')];
  if (below !== '/') throw badParameter('Choose a file system with the parameter fsname or path.');
  if (path !== null && name !== null) throw badParameter('path and fsname may not be given together.');
  const mounted = await listFileSystems(host);
  const entries =
    path === null
      ? mounted.filter((each) => name === null || foldName(each.name) === foldName(name))
      : await holding(host, mounted, path);
  res.status(entries.length === 0 ? 404 : 200);
  await sendList(res, {
    entries,
    limit: maxItemsOf(req),
    itemOf: (each) => itemOf(host, each, mounted.indexOf(each) + 1),
    total: true,
  });
}

const refuseChange: Handler = () =>
  Promise.reject(notEmulated('Creating, mounting and unmounting zFS file systems are'));

export function fileSystemRoutes(platform: Platform): RequestHandler {
  return resource(platform, '/zosmf/restfiles/mfs', {
    GET: sendFileSystems,
    PUT: refuseChange,
    POST: refuseChange,
    DELETE: refuseChange,
  });
}
