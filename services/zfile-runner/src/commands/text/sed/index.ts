import type { Command, CommandContext } from '../../command';
import { UsageError } from '../../errors';
import type { Arguments } from '../../options';
import { reportingPatternErrors } from '../../pattern-errors';
import { checkLength, readWholeText } from '../lines';
import { Editor } from './editor';
import { SedInput } from './input';
import { SedOutput } from './output';
import { parseScript } from './parse';

const UNREADABLE_INPUT = 2;

const hasScriptOption = (args: Arguments): boolean => args.has('e') || args.has('f');
const pathsOf = (args: Arguments): readonly string[] => args.operands.slice(hasScriptOption(args) ? 0 : 1);

export const sed: Command = {
  name: 'sed',
  summary: 'Edit a stream of lines with a script',
  options: [
    { letter: 'E', summary: 'Use extended regular expressions' },
    { letter: 'n', summary: 'Display only what the script prints' },
    { letter: 'e', value: 'script', summary: 'Add commands to the script' },
    { letter: 'f', value: 'path', summary: 'Add the commands in a file to the script' },
  ],
  operands: { syntax: '[script] [path ...]' },
  inputFiles: pathsOf,
  run: (context, args) => reportingPatternErrors(() => edit(context, args)),
};

async function edit(context: CommandContext, args: Arguments): Promise<number> {
  const pause = (): Promise<void> => context.pause();
  const source = await scriptText(context, args);
  const script = await parseScript(source, args.has('E') ? 'extended' : 'basic', pause);
  const input = new SedInput(context, pathsOf(args));
  const output = new SedOutput(context);
  await output.openFiles(script);
  const quiet = args.has('n') || source.startsWith('#n\n');
  const exitCode = await new Editor({ script, input, output, quiet, pause }).run();
  await output.close();
  return input.failed ? UNREADABLE_INPUT : (exitCode ?? 0);
}

async function scriptText(context: CommandContext, args: Arguments): Promise<string> {
  let text = hasScriptOption(args) ? undefined : args.operands[0];
  for (const { letter, value } of args.options) {
    if (letter !== 'e' && letter !== 'f') continue;
    const piece = letter === 'e' ? value : (await readWholeText(context, value)).replace(/\n$/, '');
    text = checkLength('the script', text === undefined ? piece : `${text}\n${piece}`);
  }
  if (text === undefined) throw new UsageError('missing script');
  return text;
}
