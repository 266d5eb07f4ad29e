import { checkWritable, FileError, openFile, saveContent, writeFile } from '@zsandbox/host/files';
import type { RestRequest } from '../requests';
import { receiveContent, storedVersion } from '../transfer';

export function writeUnixFile(request: RestRequest): Promise<void> {
  const { host, path } = request;
  return receiveContent(request, {
    dataTypes: ['text', 'binary'],
    check: async () => (await checkWritable(host, path))?.etag,
    async open() {
      try {
        return storedVersion(host.contents, (await openFile(host, path)).content);
      } catch (error) {
        if (error instanceof FileError && error.code === 'ENOENT') return undefined;
        throw error;
      }
    },
    async write(chunks, precondition) {
      const content = await saveContent(host, path, chunks);
      const ifUnchanged = (current?: { etag: string }): typeof content => {
        precondition?.(current?.etag);
        return content;
      };
      const { created } = await writeFile(host, path, precondition ? ifUnchanged : content);
      return { created, etag: content.etag };
    },
  });
}
