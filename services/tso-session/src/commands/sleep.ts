import { integer } from '../operands/values';
import { defineCommand } from './command';

export const sleep = defineCommand({
  name: 'SLEEP',
  purpose: 'Holds the address space for a number of seconds. Only the sandbox has it.',
  operands: { seconds: { positional: true, value: integer('NUMBER OF SECONDS', 0, 86_400), required: true } },
  run: ({ seconds }) => ({ steps: [{ wait: seconds }], variables: [] }),
});
