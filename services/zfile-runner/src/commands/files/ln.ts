import { createHardLink, createSymbolicLink } from '@zsandbox/host/files';
import type { Command } from '../command';
import { Operands } from './operands';

export const ln: Command = {
  name: 'ln',
  summary: 'Create links to files',
  options: [
    { letter: 'f', summary: 'Replace a file that has the name already' },
    { letter: 's', summary: 'Create symbolic links' },
  ],
  operands: { syntax: 'source ... target', min: 2 },
  run(context, args) {
    const { host } = context;
    const options = { replace: args.has('f') };
    return new Operands(context).transfer(args.operands, (from, to, source) =>
      args.has('s') ? createSymbolicLink(host, to, source, options) : createHardLink(host, to, from, options),
    );
  },
};
