import * as z from 'zod';
import { remove } from '@zsandbox/host/files';
import { defineUtility } from './utility';

export const unlink = defineUtility({
  name: 'unlink',
  fields: z.object({}),
  command: () => ['unlink'],
  run: ({ host, path }) => remove(host, path, { only: 'file' }),
});
