import * as z from 'zod';
import { isDataSetName, isMemberName, MAX_BLOCK } from '@zsandbox/host/datasets';

// What the records of a snapshot file must look like. A record may have further fields.

const LAST_DATE_MS = 8.64e15;
const NAME = /^[A-Z#$@][A-Z0-9#$@]{0,7}$/;

export const timestamp = z.number().min(-LAST_DATE_MS).max(LAST_DATE_MS);
const count = z.int().min(0);
const name = z.string().regex(NAME);
const id = z.string().regex(/^[\w-]{1,64}$/);
const content = z.looseObject({ size: count, etag: z.string(), extents: z.array(z.unknown()) });
/** The cost is bounded, since signing in pays it. */
const passwordHash = z.string().regex(/^scrypt\$(1024|2048|4096|8192|16384)\$[\w-]+\$[\w-]+$/);

const aclEntries = z.array(z.object({ kind: z.enum(['user', 'group']), id: count, permissions: count.max(7) }));

const node = z
  .object({
    type: z.enum(['file', 'directory', 'symlink']),
    mode: count.max(0o7777),
    uid: count,
    gid: count,
    size: count,
    mtime: timestamp,
    links: z.int().positive(),
    target: z.string().min(1).optional(),
    tag: z.object({ type: z.enum(['text', 'mixed', 'binary']), codeset: z.string().optional() }).optional(),
    extattrs: z.string().optional(),
    acls: z.object({ access: aclEntries, fileDefault: aclEntries, directoryDefault: aclEntries }).partial().optional(),
    covers: id.optional(),
  })
  .refine(({ type, target }) => (type === 'symlink') === (target !== undefined), 'only a link has a target');

const account = z.object({
  userid: name,
  uid: count,
  gids: z.array(count).min(1),
  groups: z.array(name).min(1),
  admin: z.boolean(),
  passwordHash,
  issuedHash: passwordHash,
  createdAt: timestamp,
  passwordChangedAt: timestamp,
});

const dataSet = z
  .object({
    id,
    name: z.string().refine(isDataSetName, 'must be a data set name'),
    dsorg: z.enum(['PS', 'PO', 'PO-E']),
    recfm: z.string().regex(/^[FVU][A-Z]*$/),
    lrecl: count.max(MAX_BLOCK),
    blksize: z.int().positive().max(MAX_BLOCK),
    unit: z.enum(['TRK', 'CYL', 'BLK']),
    primary: count,
    secondary: count,
    avgblk: count,
    dirblk: count,
    volume: z.string(),
    createdAt: timestamp,
    changedAt: timestamp.optional(),
    blocks: count,
    members: count,
  })
  .refine(
    ({ recfm, lrecl }) => recfm.startsWith('U') || lrecl > (recfm.startsWith('V') ? 4 : 0),
    'has no room in a record',
  );

const member = z.object({
  name: z.string().refine(isMemberName, 'must be a member name'),
  modification: count,
  createdAt: timestamp,
  changedAt: timestamp,
  records: count,
  initialRecords: count,
  user: z.string(),
});

const mount = z.object({ name: z.string(), mountPoint: z.string(), rootId: id, ancestorIds: z.array(id) });

/** By the shape of the key, with `*` for the part that names a system or a single thing. */
export const RECORD_KINDS = new Map<string, z.ZodType>([
  ['users/*', account],
  ['uids/*', name],
  ['groups/*', count],
  ['gids/*', name],
  ['next-uid', count],
  ['next-gid', count],
  ['journal-since/*', timestamp],
  ['fs/*/node', node],
  ['fs/*/entry', id],
  ['fs/*/content', content],
  ['fs/*/mtime', timestamp],
  ['fs/*/mounts', z.array(mount)],
  ['fs/*/discarded', id],
  ['datasets/*/entry', dataSet],
  ['datasets/*/member', member],
  ['datasets/*/body', z.object({ content, records: count })],
  ['datasets/*/discarded', id],
  ['datasets/*/ending', z.string()],
]);
