import * as z from 'zod';
import { changeMode } from '@zsandbox/host/files';
import { ModeError, parseMode, type ModeChange } from '@zsandbox/shared/modes';
import { UtilityError } from './invocation';
import { defineUtility, flag } from './utility';

function modeChange(text: string): ModeChange {
  try {
    return parseMode(text);
  } catch (error) {
    throw error instanceof ModeError ? new UtilityError(error.message) : error;
  }
}

export const chmod = defineUtility({
  name: 'chmod',
  fields: z.object({
    mode: z.string(),
    links: z.enum(['follow', 'suppress']).default('follow'),
    recursive: flag.default(false),
  }),
  command: ({ mode, links, recursive }) => ['chmod', links === 'suppress' && '-h', recursive && '-R', mode],
  run(invocation, fields) {
    const change = modeChange(fields.mode);
    return invocation.visit(fields, (path) => changeMode(invocation.host, path, change));
  },
});
