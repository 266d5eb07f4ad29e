import { PatternError } from '../patterns';
import { countNewlines } from '../records';
import { type LineRange, readRange, requireLines } from './addresses';
import { EdError } from './error';
import { Session } from './session';
import { substituteInRange } from './substitute';

type Command = (session: Session, range: LineRange) => void;

const append: Command = ({ buffer, script }, { last }) => {
  script.endCommand();
  buffer.splice(last, 0, script.takeInput());
};

const change: Command = ({ buffer, script }, range) => {
  requireLines(range);
  script.endCommand();
  buffer.splice(range.first - 1, range.last - range.first + 1, script.takeInput());
};

const remove: Command = ({ buffer, script }, range) => {
  requireLines(range);
  script.endCommand();
  buffer.splice(range.first - 1, range.last - range.first + 1, '');
};

const COMMANDS = new Map<string, Command>([
  ['a', append],
  ['c', change],
  ['d', remove],
  ['s', substituteInRange],
]);

function runCommand(session: Session): void {
  const range = readRange(session);
  const letter = session.script.take(/[^\n]/uy);
  if (letter === undefined) throw new EdError('the command is missing');
  const command = COMMANDS.get(letter);
  if (!command) {
    throw new EdError(`the command ${JSON.stringify(letter)} is not supported; use ${[...COMMANDS.keys()].join(', ')}`);
  }
  command(session, range);
}

/** Runs a script such as `diff -e` writes on UTF-8 text, or throws an EdError that names the script's line. */
export function applyEdScript(text: Buffer, script: string, maxBytes: number): Buffer {
  const session = new Session(text, script, maxBytes);
  while (!session.script.finished) {
    const start = session.script.position;
    try {
      runCommand(session);
    } catch (error) {
      if (!(error instanceof EdError || error instanceof PatternError)) throw error;
      throw new EdError(`Line ${countNewlines(script, start) + 1} of the script: ${error.message}.`);
    }
  }
  return session.buffer.toBytes();
}
