import type { HostSession } from '@zsandbox/host/mainframe';
import { listAddressSpaces, type AddressSpace } from '@zsandbox/host/tso';
import { duration, timeOfDay, zeroPadded } from '../../times';
import { displayId, type ConsoleCommand } from '../command';

/** The started tasks whose work the sandbox does: job, step and procedure step. */
const STARTED_TASKS = [
  ['JES2', 'JES2', 'IEFPROC'],
  ['RACF', 'RACF', 'RACF'],
  ['TSO', 'TSO', 'STEP1'],
  ['IZUSVR1', 'IZUSVR1', 'ZOSMF'],
].map((names) => `${names.map((name) => name.padEnd(8)).join(' ')} NSW  S`);

function heading(host: HostSession, messageId: string, users: number): string[] {
  const count = (number: number): string => zeroPadded(number, 5);
  const terminals = `${count(users)}/${count(host.config.tso.maxSessions)}`;
  return [
    `${messageId} ${timeOfDay(host.clock.now(), '.')} DISPLAY ACTIVITY ${displayId(host)}`,
    ' JOBS     M/S    TS USERS    SYSAS    INITS   ACTIVE/MAX VTAM     OAS',
    `00000    ${count(STARTED_TASKS.length)}    ${count(users)}      00000    00000    ${terminals}       00000`,
  ];
}

function inRows(entries: string[], perRow: number, width: number): string[] {
  const rows: string[] = [];
  for (let first = 0; first < entries.length; first += perRow) {
    rows.push(
      entries
        .slice(first, first + perRow)
        .map((entry) => entry.padEnd(width))
        .join('')
        .trimEnd(),
    );
  }
  return rows;
}

const summary = ({ value }: AddressSpace): string => `${value.userid.padEnd(8)} OWT`;

function details(space: AddressSpace, now: number): string[] {
  const { startedAt, jobId } = space.value;
  const more = [
    `CT=000.000S  ET=${duration(now - startedAt, '.')}`,
    `WUID=${jobId}`,
    'WKL=TSO      SCL=TSOCMD   P=1',
    'RGP=N/A      SRVR=NO  QSC=NO',
  ];
  const first = `${summary(space)}     A=${space.id}   PER=NO   SMC=000  PGN=N/A  DMN=N/A  AFF=NONE`;
  return [first, ...more.map((line) => ' '.repeat(17) + line)];
}

/** No operand gives the counts, LIST the names too, and ALL or a name the details. */
async function display(host: HostSession, selection: string | undefined, tasks: string[]): Promise<string[]> {
  const spaces = await listAddressSpaces(host, host.system);
  if (selection === undefined) return heading(host, 'CNZ4104I', spaces.length);
  if (selection === 'L' || selection === 'LIST') {
    return [
      ...heading(host, 'CNZ4105I', spaces.length),
      ...inRows(tasks, 2, 35),
      ...inRows(spaces.map(summary), 4, 17),
    ];
  }
  const isSelected = (name: string): boolean =>
    ['A', 'ALL', name].includes(selection) || (selection.endsWith('*') && name.startsWith(selection.slice(0, -1)));
  const lines = [
    ...tasks.filter((task) => isSelected(task.slice(0, 8).trim())),
    ...spaces.filter(({ value }) => isSelected(value.userid)).flatMap((space) => details(space, host.clock.now())),
  ];
  if (lines.length === 0 && !isSelected('')) lines.push(`${selection} NOT FOUND`);
  return [...heading(host, 'CNZ4106I', spaces.length), ...lines];
}

export const displayTimeSharing: ConsoleCommand = {
  usage: 'D TS,ALL',
  verb: 'DISPLAY',
  operands: /^TS(?:,([A-Z0-9@#$]{1,8}\*?))?$/,
  run: (host, [selection]) => display(host, selection, []),
};

export const displayActive: ConsoleCommand = {
  usage: 'D A,L',
  verb: 'DISPLAY',
  operands: /^(?:A|J|JOBS)(?:,([A-Z0-9@#$]{1,8}\*?))?$/,
  run: (host, [selection]) => display(host, selection, STARTED_TASKS),
};
