import type { Profile } from '@zsandbox/host/tso';
import { name, word } from '../operands/values';
import { defineCommand } from './command';

const SWITCHES = ['prompt', 'intercom', 'pause', 'msgid', 'mode', 'wtpmsg', 'recover'] as const;

function describe(profile: Profile): string[] {
  const shown = (setting: (typeof SWITCHES)[number], width: number): string =>
    `${profile[setting] === false ? 'NO' : ''}${setting.toUpperCase()}`.padEnd(width - 1) + ' ';
  const switches =
    shown('prompt', 9) +
    shown('intercom', 11) +
    shown('pause', 8) +
    shown('msgid', 8) +
    shown('mode', 8) +
    shown('wtpmsg', 9) +
    shown('recover', 10);
  const prefix = profile.prefix ? `PREFIX(${profile.prefix})` : 'NOPREFIX';
  return [
    `IKJ56688I CHAR(0)  LINE(0)    ${switches}${prefix}  PLANGUAGE(ENU) SLANGUAGE(ENU) VARSTORAGE(${profile.varstorage})`,
    'IKJ56689I DEFAULT LINE/CHARACTER DELETE CHARACTERS IN EFFECT FOR THIS TERMINAL',
  ];
}

export const profile = defineCommand({
  name: 'PROFILE',
  aliases: ['PROF'],
  purpose: 'Shows or changes the prefix, prompting and other settings of the session.',
  operands: {
    prefix: { keyword: 'PREFIX', value: name('PREFIX') },
    noPrefix: { keyword: 'NOPREFIX' },
    prompt: { oneOf: ['PROMPT', 'NOPROMPT'] },
    intercom: { oneOf: ['INTERCOM', 'NOINTERCOM'] },
    pause: { oneOf: ['PAUSE', 'NOPAUSE'] },
    msgid: { oneOf: ['MSGID', 'NOMSGID'] },
    mode: { oneOf: ['MODE', 'NOMODE'] },
    wtpmsg: { oneOf: ['WTPMSG', 'NOWTPMSG'] },
    recover: { oneOf: ['RECOVER', 'NORECOVER'] },
    varstorage: { keyword: 'VARSTORAGE', value: word('VARSTORAGE', ['HIGH', 'LOW']) },
    list: { keyword: 'LIST' },
  },
  notEmulated: ['CHAR', 'NOCHAR', 'LINE', 'NOLINE', 'PLANGUAGE', 'SLANGUAGE'],
  run(operands, { state: { profile }, print }) {
    for (const setting of SWITCHES) {
      if (operands[setting]) profile[setting] = !operands[setting].startsWith('NO');
    }
    profile.prefix = operands.prefix ?? (operands.noPrefix ? '' : profile.prefix);
    profile.varstorage = operands.varstorage ?? profile.varstorage;
    if (operands.list || Object.values(operands).length === 0) print(...describe(profile));
  },
});
