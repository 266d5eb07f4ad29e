import { changeMode } from '@zsandbox/host/files';
import type { Command } from '../command';
import { parseModeOperand } from './mode-operand';
import { Operands } from './operands';

export const chmod: Command = {
  name: 'chmod',
  summary: 'Change the access permissions of files or directories',
  options: [{ letter: 'R', summary: 'Change everything below a directory too' }],
  operands: {
    syntax: 'mode path ...',
    min: 2,
    terms: [{ syntax: 'mode', summary: 'Octal, such as 755, or symbolic, such as u+x,go=rX' }],
  },
  parsing: 'lenient',
  async run(context, args) {
    const [mode = '', ...paths] = args.operands;
    const change = parseModeOperand(mode);
    const options = { links: 'start', shouldEnter: () => args.has('R') } as const;
    return new Operands(context).walk(paths, options, async ({ path, stat, depth }) => {
      if (depth === 0 || stat.type !== 'symlink') await changeMode(context.host, path, change);
    });
  },
};
