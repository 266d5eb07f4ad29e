import { createHardLink, createSymbolicLink, findStat, remove, stat } from '@zsandbox/host/files';
import type { Command } from '../command';
import { CommandError } from '../errors';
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
    const symbolic = args.has('s');
    return new Operands(context).transfer(args.operands, async (from, to, source) => {
      const present = args.has('f') && (await findStat(host, to, { follow: false }));
      if (present) {
        // The source is looked at first, so that a link which cannot be made costs no file.
        const linked = await (symbolic ? findStat(host, from, { follow: false }) : stat(host, from));
        if (!symbolic && linked?.type === 'directory') throw new CommandError(`${source} is a directory`);
        if (linked?.id === present.id && present.links === 1) throw new CommandError(`${source} would replace itself`);
        if (linked?.id === present.id && !symbolic) return;
        await remove(host, to, { only: 'file' });
      }
      await (symbolic ? createSymbolicLink(host, to, source) : createHardLink(host, to, from));
    });
  },
};
