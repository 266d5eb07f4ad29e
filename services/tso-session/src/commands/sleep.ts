import type { ValueType } from '../operands/values';
import { defineCommand } from './command';

const MAX_SECONDS = 86_400;

const SECONDS: ValueType<number> = {
  noun: 'NUMBER OF SECONDS',
  read: (text) => (/^\d+(\.\d+)?$/.test(text) && Number(text) <= MAX_SECONDS ? Number(text) : undefined),
};

export const sleep = defineCommand({
  name: 'SLEEP',
  purpose: 'Holds the address space for a number of seconds. Only the sandbox has it.',
  operands: { seconds: { positional: true, value: SECONDS, required: true } },
  run: ({ seconds }) => ({ steps: [{ wait: seconds }], variables: [] }),
});
