import { changeOwner } from '@zsandbox/host/files';
import type { Command } from '../command';
import { UsageError } from '../errors';
import { FOLLOW_OPTIONS, linksToFollow, Operands } from './operands';
import { idOf } from './owner-operand';

export const chown: Command = {
  name: 'chown',
  summary: 'Change the owner or group of files or directories',
  options: [
    { letter: 'h', summary: 'Change a symbolic link, not what it leads to' },
    { letter: 'R', summary: 'Change everything below a directory too' },
    ...FOLLOW_OPTIONS,
  ],
  operands: { syntax: '[owner][:group] path ...', min: 2 },
  async run(context, args) {
    const { host } = context;
    const [owner = '', ...paths] = args.operands;
    const [user, group, surplus] = owner.split(':');
    if (!(user || group) || surplus !== undefined) throw new UsageError(`invalid owner "${owner}"`);
    const ids = {
      uid: user ? await idOf(host, 'user', user) : undefined,
      gid: group ? await idOf(host, 'group', group) : undefined,
    };
    const recursive = args.has('R');
    const options = { links: linksToFollow(args), shouldEnter: () => recursive };
    return new Operands(context).walk(paths, options, ({ path, stat }) =>
      changeOwner(host, path, ids, { follow: !args.has('h') && !(recursive && stat.type === 'symlink') }),
    );
  },
};
