import { request } from './api';

/** A file, a sequential data set or a member: whatever restfiles reads and writes at one URL. */
export interface Resource {
  name: string;
  url: string;
  /** What one record holds. The host cuts a longer line, and only then says so. */
  longestLine?: number;
  /** Its tag, if it has one. */
  codePage?: () => Promise<string | undefined>;
}

export const DEFAULT_CODE_PAGE = 'IBM-1047';
export const BINARY = { 'X-IBM-Data-Type': 'binary', 'Content-Type': 'application/octet-stream' };

export function asText(codePage: string): Record<string, string> {
  return { 'X-IBM-Data-Type': `text;fileEncoding=${codePage}`, 'Content-Type': 'text/plain; charset=UTF-8' };
}

export interface Head {
  bytes: Uint8Array;
  etag: string;
  isWhole: boolean;
}

/** Stops the download at `limit` bytes, so that opening a huge file costs nothing. */
export async function readHead({ url }: Resource, headers: Record<string, string>, limit: number): Promise<Head> {
  const answer = await request('GET', url, { headers });
  const reader = answer.body?.getReader();
  const bytes = new Uint8Array(limit + 1);
  let size = 0;
  while (reader && size <= limit) {
    const { value } = await reader.read();
    if (!value) break;
    const wanted = value.subarray(0, bytes.length - size);
    bytes.set(wanted, size);
    size += wanted.length;
  }
  await reader?.cancel();
  return {
    bytes: bytes.subarray(0, Math.min(size, limit)),
    etag: answer.headers.get('ETag') ?? '',
    isWhole: size <= limit,
  };
}

/** Gives the new ETag, and the sandbox's warning if characters had to be replaced. */
export async function write(
  url: string,
  body: BodyInit,
  headers: Record<string, string>,
): Promise<{ etag: string; warning: string }> {
  const answer = await request('PUT', url, { body, headers });
  return { etag: answer.headers.get('ETag') ?? '', warning: answer.headers.get('X-Sandbox-Warning') ?? '' };
}
