import * as z from 'zod';
import { changeTag, codesetName, describeTag, type FileTag } from '@zsandbox/host/files';
import { UtilityError } from './invocation';
import { defineUtility, flag } from './utility';

const FIELDS = z
  .object({
    action: z.enum(['set', 'remove', 'list']),
    type: z.enum(['binary', 'mixed', 'text']).optional(),
    codeset: z.string().optional(),
    links: z.enum(['change', 'suppress']).default('change'),
    recursive: flag.default(false),
  })
  .refine(({ action, type }) => action === 'set' || !type, 'type can be specified only when the action is set')
  .refine(
    ({ action, codeset }) => action === 'set' || !codeset,
    'codeset can be specified only when the action is set',
  );

function wantedTag({ type = 'mixed', codeset }: z.output<typeof FIELDS>): FileTag {
  if (!codeset) return { type };
  if (type === 'binary') throw new UtilityError('a binary tag takes no code set');
  const name = codesetName(codeset);
  if (!name) throw new UtilityError(`unknown code set "${codeset}"; give its CCSID instead`);
  return { type, codeset: name };
}

export const chtag = defineUtility({
  name: 'chtag',
  fields: FIELDS,
  command: ({ action, type = 'mixed', codeset, links, recursive }) => [
    'chtag',
    links === 'suppress' && '-h',
    recursive && '-R',
    { list: '-p', remove: '-r', set: `-${type.charAt(0)}` }[action],
    !!codeset && `-c ${codeset}`,
  ],
  run(invocation, fields) {
    const { action, links, recursive } = fields;
    const tag = action === 'set' ? wantedTag(fields) : undefined;
    if (action === 'list') invocation.print([]);
    return invocation.visit({ recursive, links: links === 'change' ? 'follow' : 'suppress' }, async (path, file) => {
      if (recursive && file.type === 'directory') return;
      if (action === 'list') invocation.print([`${describeTag(file.tag)} ${path}`]);
      else await changeTag(invocation.host, path, tag);
    });
  },
});
