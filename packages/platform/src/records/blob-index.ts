import type { Commit } from '../store';

/** `<blob id>/<record key>`: that record pointed at the blob when it was written, and may still. */
export const HOLDERS = 'blobs/holders/';
/** `<blob id>`: when the sweeper first found the blob without a holder. */
export const ORPHANS = 'blobs/orphans/';

/** Quotes inside JSON strings are escaped, so users' text cannot look like this. */
const REFERENCE = /"blob":"([0-9a-f]{32})"/g;

export function blobsIn(json: string): string[] {
  return json.includes('"blob":"') ? Array.from(json.matchAll(REFERENCE), ([, id]) => id!) : [];
}

/** Any record may hold a Content. These writes go in the same commit, so that the sweeper leaves its blobs alone. */
export function holdBlobs(key: string, json: string): Commit['writes'] {
  return blobsIn(json).flatMap((id) => [
    { key: `${HOLDERS}${id}/${key}`, value: 'true' },
    { key: `${ORPHANS}${id}`, value: undefined },
  ]);
}
