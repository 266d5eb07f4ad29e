import * as z from 'zod';
import { copyTree, stat } from '@zsandbox/host/files';
import { copyFromDataSet, DATA_SET_SOURCE } from './copy-data-set';
import { UtilityError } from './invocation';
import { absolutePath, defineUtility, excludes, flag } from './utility';

const LINKS = { none: 'none', src: 'start', all: 'all' } as const;

export const copy = defineUtility({
  name: 'copy',
  fields: z
    .object({
      from: absolutePath.optional(),
      'from-dataset': DATA_SET_SOURCE.optional(),
      overwrite: flag.optional(),
      recursive: flag.optional(),
      links: z.enum(['none', 'src', 'all']).optional(),
      preserve: z.enum(['none', 'modtime', 'all']).optional(),
    })
    .superRefine(excludes('from-dataset', ['from', 'overwrite', 'recursive', 'links', 'preserve']))
    .refine((fields) => fields.from ?? fields['from-dataset'], 'from or from-dataset is required'),
  command: ({ from, 'from-dataset': dataSet, recursive, links = 'none', preserve = 'none' }) => [
    'cp',
    recursive && '-R',
    { none: undefined, src: '-H', all: '-L' }[links],
    { none: undefined, modtime: '-m', all: '-p' }[preserve],
    dataSet ? `//'${dataSet.dsn}${dataSet.member ? `(${dataSet.member})` : ''}'` : from,
  ],
  async run(invocation, { from = '', 'from-dataset': dataSet, links = 'none', ...options }) {
    if (dataSet) return copyFromDataSet(invocation, dataSet);
    const { host, signal, fail: onError } = invocation;
    if (!options.recursive && (await stat(host, from)).type === 'directory') {
      throw new UtilityError(`FSUM6254 "${from}" is a directory (not copied)`);
    }
    await copyTree(host, from, await invocation.destinationOf(from), {
      ...options,
      links: LINKS[links],
      onError,
      signal,
    });
  },
});
