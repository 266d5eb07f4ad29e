import { inBothModes, MODES } from '../support';
import { addressSpaceApi } from './cases/address-space-api';
import { clients } from './cases/clients';
import { commandApi } from './cases/command-api';
import { commands } from './cases/commands';
import { operatorConsole } from './cases/console';
import { quotas, restarts } from './cases/quotas';
import { sessionList } from './cases/session-list';
import { waiting } from './cases/waiting';

const scripts = [
  { pattern: 'ECHO (.*)', steps: [{ print: '$1' }] },
  { pattern: 'FLOOD (.*)', steps: Array(5).fill({ print: '$1' }) },
  { pattern: 'BLINK', steps: [{ print: 'ON' }, { wait: 0.2 }, { print: 'OFF' }] },
  { pattern: 'SLOW', steps: [{ print: 'ONE' }, { wait: 100 }, { print: 'TWO' }, { wait: 100 }, { print: 'THREE' }] },
  {
    pattern: 'CHATTER',
    steps: Array.from({ length: 30 }, (_, step) => [{ print: `${step * 4}` }, { wait: 4 }]).flat(),
  },
  {
    pattern: 'DEPLOY (\\w+)',
    steps: [
      { print: 'DEPLOYING $1' },
      { prompt: 'WHERE TO?', as: 'place' },
      { print: '${userid} SENT $1 TO ${place} FOR $$5' },
    ],
  },
];

// With two replicas, the gateway spreads the requests of every session over both.
inBothModes(
  { config: { tso: { scripts }, limits: { outputBytes: 65_536 } }, replicas: { 'tso-session': 2 } },
  (sandbox) => {
    describe('the command API', () => commandApi(sandbox));
    describe('commands', () => commands(sandbox));
    describe('waiting', () => waiting(sandbox));
    describe('the address-space API', () => addressSpaceApi(sandbox));
    describe('the operator console', () => operatorConsole(sandbox));
    describe('the list of sessions', () => sessionList(sandbox));
    describe('quotas', () => quotas(sandbox));
    // A client's start is slow, and it sees the same answers in either mode.
    if (sandbox.mode === MODES.at(-1)) describe('clients', () => clients(sandbox));
    // Last, since these replace the configuration.
    describe('restarts', () => restarts(sandbox));
  },
);
