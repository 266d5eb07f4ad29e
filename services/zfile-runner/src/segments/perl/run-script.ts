import { randomUUID } from 'node:crypto';
import type { TaskRunner } from '@zsandbox/platform/workers';
import { fromEbcdic } from '@zsandbox/shared/codepages';
import type { Input, ProgramContext } from '../../commands/command';
import { CommandError } from '../../commands/errors';
import type { Invocation } from './runtime/machine';
import type { Answer, Request } from './runtime/requests';
import type { ScriptTasks } from './scripts';

const READ_BYTES = 64 * 1024;

export type ScriptContext = Pick<ProgramContext, 'stdin' | 'stdout' | 'stderr' | 'signal' | 'openInput'>;

async function* textOf(input: Input): AsyncGenerator<string, undefined> {
  for await (const chunk of input) {
    for (let at = 0; at < chunk.length; at += READ_BYTES) yield fromEbcdic(chunk.subarray(at, at + READ_BYTES));
  }
}

/** Gives a script one turn after another, and does its reading and writing in between. Resolves to its exit code. */
export async function runScript(
  context: ScriptContext,
  invocation: Invocation,
  thread: TaskRunner<ScriptTasks>,
): Promise<number> {
  const id = randomUUID();
  const stdin = textOf(context.stdin);
  let file: ReturnType<typeof textOf> | undefined;

  async function answer(request: Request): Promise<Answer> {
    if (request.kind === 'pause') return undefined;
    if (request.kind === 'read') return (await (request.from === 'stdin' ? stdin : file)?.next())?.value;
    try {
      file = textOf(await context.openInput(request.path));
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
