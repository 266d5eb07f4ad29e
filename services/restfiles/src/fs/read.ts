import { openFile } from '@zsandbox/host/files';
import type { RestRequest } from '../requests';
import { sendContent, storedVersion } from '../transfer';

export function readUnixFile(request: RestRequest): Promise<void> {
  const { host, path } = request;
  return sendContent(request, {
    dataTypes: ['text', 'binary'],
    open: async () => storedVersion(host.contents, (await openFile(host, path)).content),
  });
}
