import { LimitError } from '@zsandbox/platform/errors';
import { fromEbcdic } from '@zsandbox/shared/codepages';
import type { CommandContext } from '../commands/command';
import { CommandError } from '../commands/errors';
import { EXIT_CANNOT_RUN } from '../interpreter/failures';
import { FIRST_LINE_BYTES, uploadMistake } from '../interpreter/first-line';
import { ByteCollector } from '../streams/byte-collector';

export function checkScriptSize(bytes: number, { host }: CommandContext): void {
  const { scriptBytes } = host.config.limits;
  if (bytes > scriptBytes) throw new LimitError('limits.scriptBytes', scriptBytes);
}

/** The text of a script file, or of stdin for `-`. */
export async function readScript(context: CommandContext, path: string): Promise<string> {
  const collector = new ByteCollector();
  for await (const chunk of await context.openInput(path)) {
    checkScriptSize(collector.length + chunk.length, context);
    collector.write(chunk);
  }
  const mistake = uploadMistake(collector.bytes().subarray(0, FIRST_LINE_BYTES));
  if (mistake) throw new CommandError(`${path}: ${mistake}`, EXIT_CANNOT_RUN);
  return fromEbcdic(collector.bytes());
}
