import * as z from 'zod';
import { findCodePage } from '@zsandbox/shared/codepages';
import { hostName } from './names';
import { wildcard } from './wildcard';

const isCodePage = (name: string): boolean => findCodePage(name) !== undefined;
const word = z.string().trim().toUpperCase();
const octalMode = z.string().regex(/^(0o|0)?[0-7]{3,4}$/, 'must be an octal mode, such as 644');
const pathPattern = wildcard.refine(
  (pattern) => /^[/*]/.test(pattern) && !pattern.endsWith('/'),
  'must start with / or * and not end with /, since it is for a whole path',
);

const encodings = {
  /** What the text is converted to on the host. `binary` keeps the bytes. */
  encoding: z
    .string()
    .transform((name) => (name.toLowerCase() === 'binary' ? 'binary' : name))
    .refine((name) => name === 'binary' || isCodePage(name), 'must be binary or a code page, such as IBM-037'),
  /** Of real files that have no byte-order mark and are not UTF-8. */
  sourceEncoding: z.string().refine(isCodePage, 'must name a code page, such as windows-1252'),
};

const fileAttributes = z
  .strictObject({
    ...encodings,
    owner: hostName,
    group: hostName,
    mode: octalMode,
    directoryMode: octalMode,
    tag: z.enum(['text', 'mixed', 'binary', 'none']),
  })
  .partial();

const dataSetAttributes = z
  .strictObject({
    ...encodings,
    dsntype: word,
    recfm: word,
    lrecl: z.int().min(0),
    blksize: z.int().min(0),
    primary: z.int().positive(),
    secondary: z.int().min(0),
    volume: word,
  })
  .partial();

const file = fileAttributes.extend({
  path: z.string().regex(/^(\/(?!\.\.?(\/|$))[^/]+)+$/, 'must be an absolute path without . or .. or a last /'),
  system: hostName.optional(),
  /** Without it, the path is a directory. */
  text: z.string().optional(),
});

const dataSet = dataSetAttributes
  .extend({
    name: z.string().trim(),
    system: hostName.optional(),
    text: z.string().optional(),
    members: z.record(z.string(), z.string()).optional(),
  })
  .refine(({ text, members }) => text === undefined || members === undefined, 'give text or members, not both');

/** What a new or reset sandbox holds, beside the seed directory. Of the rules that match, the last to set a key wins. */
export const seedSection = z
  .strictObject({
    files: z.array(file).default([]),
    dataSets: z.array(dataSet).default([]),
    fileRules: z.array(fileAttributes.extend({ match: pathPattern })).default([]),
    dataSetRules: z.array(dataSetAttributes.extend({ match: wildcard })).default([]),
  })
  .prefault({});

export type SeedFileAttributes = z.output<typeof fileAttributes>;
export type SeedDataSetAttributes = z.output<typeof dataSetAttributes>;
