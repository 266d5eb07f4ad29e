import type { Command } from './command';
import { UsageError } from './errors';

export const exit: Command = {
  name: 'exit',
  summary: 'End the script or command line',
  options: [],
  operands: { syntax: '[code]', max: 1 },
  run({ shell: { state } }, { operands: [code] }) {
    state.exiting = true;
    if (code !== undefined && !/^\d{1,9}$/.test(code)) throw new UsageError(`${code}: not an exit code`);
    return Promise.resolve(code === undefined ? state.lastExitCode : Number(code) % 256);
  },
};
