import { remove, removeTree } from '@zsandbox/host/files';
import { badParameter } from '../errors';
import { header, type RestRequest } from '../requests';

/** A recursive delete goes on if the client hangs up, so that a timeout does not leave half a tree. */
export async function deleteUnixFile({ req, res, host, path }: RestRequest): Promise<void> {
  const option = header(req, 'x-ibm-option')?.toLowerCase();
  if (option && option !== 'recursive') throw badParameter(`X-IBM-Option must be recursive, not "${option}".`);
  await (option ? removeTree(host, path) : remove(host, path));
  res.status(204).end();
}
