import { randomUUID } from 'node:crypto';
import type { TaskRunner } from '@zsandbox/platform/workers';
import type { ProgramContext } from '../../commands/command';
import { CommandError } from '../../commands/errors';
import { readText } from '../../streams/text';
import type { Invocation } from './runtime/machine';
import type { Answer, Request } from './runtime/requests';
import type { ScriptTasks } from './scripts';

export type ScriptContext = Pick<ProgramContext, 'stdin' | 'stdout' | 'stderr' | 'signal' | 'openInput'>;

/** Gives a script one turn after another, and does its reading and writing in between. Resolves to its exit code. */
export async function runScript(
  context: ScriptContext,
  invocation: Invocation,
  thread: TaskRunner<ScriptTasks>,
): Promise<number> {
  const id = randomUUID();
  const stdin = readText(context.stdin);
  let file: ReturnType<typeof readText> | undefined;

  async function answer(request: Request): Promise<Answer> {
    if (request.kind === 'pause') return undefined;
    if (request.kind === 'read') return (await (request.from === 'stdin' ? stdin : file)?.next())?.value;
    try {
      file = readText(await context.openInput(request.path));
      return undefined;
    } catch (error) {
      if (error instanceof CommandError) return error.message;
      throw error;
    }
  }

  try {
    let turn = await thread.run('start', { id, invocation });
    for (;;) {
      context.signal.throwIfAborted();
      for (const { stream, text } of turn.output) await context[stream].print(text);
      if (turn.next.kind === 'exit') return turn.next.code;
      turn = await thread.run('resume', { id, answer: await answer(turn.next) });
    }
  } finally {
    await Promise.all([thread.run('forget', { id }), stdin.return(undefined), file?.return(undefined)]);
  }
}
