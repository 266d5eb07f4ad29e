import type { HostSession } from '@zsandbox/host/mainframe';
import {
  addressSpacesOf,
  NO_TURN,
  topicOf,
  updateTerminal,
  type AddressSpace,
  type Terminal,
} from '@zsandbox/host/tso';
import { findUser } from '@zsandbox/host/users';
import { MESSAGES } from '../messages';
import { fold } from '../operands/scan';
import { name, quoted, type ValueType } from '../operands/values';
import { defineCommand } from './command';

const MAX_UNREAD = 100;

const USERID = name('USERID');
const RECEIVER: ValueType<string> = {
  ...USERID,
  read: (text, prefix) => (text === '*' ? text : USERID.read(text, prefix)),
};

/** Shows the line, if the terminal accepts it. */
function showMessage({ state, unread }: Terminal, line: string): boolean {
  if (!state.profile.intercom || unread.filter(({ turn }) => turn === NO_TURN).length >= MAX_UNREAD) return false;
  unread.push({ turn: NO_TURN, line });
  return true;
}

async function deliver(host: HostSession, space: AddressSpace, line: string): Promise<boolean> {
  const { servletKey } = space.value;
  const shown =
    servletKey !== undefined && (await updateTerminal(host, servletKey, (terminal) => showMessage(terminal, line)));
  if (shown) host.signals.notify(topicOf(space));
  return shown === true;
}

export const send = defineCommand({
  name: 'SEND',
  aliases: ['SE'],
  purpose: 'Sends a line to the terminals of users who are logged on.',
  operands: {
    text: { positional: true, value: quoted('MESSAGE TEXT', 115), required: true },
    users: { keyword: 'USER', values: RECEIVER, max: 20 },
    now: { keyword: 'NOW' },
    noWait: { keyword: 'NOWAIT' },
  },
  notEmulated: ['CN', 'LOGON', 'OPERATOR', 'SAVE', 'WAIT'],
  async run({ text, users }, { host, space, state, print }) {
    const sender = host.user.userid;
    const line = `${fold(text)} ${sender}`;
    if (!users) print(MESSAGES.notEmulated('SEND TO THE OPERATOR'));
    for (const userid of new Set(users?.map((user) => (user === '*' ? sender : user)))) {
      const others = (await addressSpacesOf(host, userid)).filter(({ token }) => token !== space.token);
      const deliveries = await Promise.all(others.map((other) => deliver(host, other, line)));
      if (userid === sender && state.profile.intercom) print(line);
      else if (deliveries.includes(true)) continue;
      else if (!(await findUser(host, userid))) print(`IKJ55070I UNDEFINED USERID(S) ${userid}`);
      else if (userid === sender || others.some(({ value }) => value.servletKey)) {
        print(`IKJ55073I USER(S) ${userid} NOT ACCEPTING MESSAGES, MESSAGE CANCELLED`);
      } else print(`IKJ55072I USER(S) ${userid} NOT LOGGED ON OR TERMINAL DISCONNECTED, MESSAGE CANCELLED`);
    }
  },
});
