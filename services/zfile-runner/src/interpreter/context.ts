import type { CommandContext } from '../commands/command';
import { UsageError } from '../commands/errors';
import { NO_INPUT } from '../streams/paced';
import { asCommandError } from './failures';
import type { OpenFiles } from './open-files';
import type { Shell } from './shell';

type Invoker = (words: readonly string[], shell: Shell) => Promise<number>;

export function createContext(name: string, shell: Shell, files: OpenFiles, invoke: Invoker): CommandContext {
  const { run, state, stdin, stdout, stderr } = shell;
  const context: CommandContext = {
    name,
    stdin,
    stdout,
    stderr,
    shell,
    cwd: state.cwd,
    env: state.environment(),
    signal: run.pacer.signal,
    host: run.host,
    gfs: run.gfs,
    scratchDir: run.scratchDir,
    resolve: (path) => state.resolve(path),
    openInput: (operand) => (operand === '-' ? Promise.resolve(stdin) : files.read(operand)),
    openOutput: (path, { append = false } = {}) => files.write(path, append),
    warn: (message) => stderr.printLine(`${name}: ${message}`),
    pause: () => run.pacer.pause(),
    run: (words) => invoke(words, { ...shell, state: state.subshell(), stdin: NO_INPUT }),

    async attempt(subject, action) {
      await context.pause();
      try {
        await action();
        return true;
      } catch (error) {
        if (error instanceof UsageError) throw error;
        await context.warn(asCommandError(error, subject).message);
        return false;
      }
    },

    async forEachInput(operands, read) {
      let succeeded = true;
      for (const operand of operands.length > 0 ? operands : ['-']) {
        const readAndClose = async (): Promise<void> => {
          const input = await context.openInput(operand);
          await read(input, operand).finally(() => files.closeInput(input));
        };
        if (!(await context.attempt(operand, readAndClose))) succeeded = false;
      }
      return succeeded;
    },
  };
  return context;
}
