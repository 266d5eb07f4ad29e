import type { Command, CommandContext, Input } from '../command';
import { CommandError } from '../errors';
import type { Arguments } from '../options';
import { reportingPatternErrors } from '../pattern-errors';
import { compileGrepPatterns, hasPatternOption } from './grep-patterns';
import type { LinePattern } from './line-pattern';
import { inputName, WorkMeter, type LineBatch, readLines, TextBuffer } from './lines';

const [FOUND, NOT_FOUND, FAILED] = [0, 1, 2];

const pathsOf = (args: Arguments): readonly string[] => args.operands.slice(hasPatternOption(args) ? 0 : 1);

export const grep: Command = {
  name: 'grep',
  summary: 'Display the lines that match a pattern',
  options: [
    { letter: 'c', summary: 'Display only the number of lines' },
    { letter: 'E', summary: 'Patterns are extended regular expressions' },
    { letter: 'F', summary: 'Patterns are fixed strings' },
    { letter: 'h', summary: 'Never start a line with the file name' },
    { letter: 'H', summary: 'Always start a line with the file name' },
    { letter: 'i', summary: 'Ignore case' },
    { letter: 'l', summary: 'Display only the names of the files with a match' },
    { letter: 'n', summary: 'Start each line with its number' },
    { letter: 'q', summary: 'Display nothing; the exit code tells' },
    { letter: 's', summary: 'Say nothing of files that cannot be read' },
    { letter: 'v', summary: 'Select the lines that do not match' },
    { letter: 'w', summary: 'Match whole words only' },
    { letter: 'x', summary: 'Match whole lines only' },
    { letter: 'e', value: 'pattern', summary: 'Add a pattern' },
    { letter: 'f', value: 'path', summary: 'Add the patterns in a file, one a line' },
  ],
  operands: { syntax: '[pattern] [path ...]' },
  failureCode: FAILED,
  inputFiles: pathsOf,
  run: (context, args) =>
    reportingPatternErrors(async () => new Search(context, args, await compileGrepPatterns(context, args)).run()),
};

class Search {
  private readonly output: TextBuffer;
  private readonly meter = new WorkMeter();
  private found = false;

  constructor(
    private readonly context: CommandContext,
    private readonly args: Arguments,
    private readonly patterns: LinePattern[],
  ) {
    this.output = new TextBuffer(context.stdout);
  }

  async run(): Promise<number> {
    const paths = pathsOf(this.args);
    let succeeded = true;
    for (const path of paths.length > 0 ? paths : ['-']) {
      const name = inputName(path);
      const skipped = this.args.has('s') && !(await this.canOpen(path));
      if (skipped || !(await this.context.forEachInput([path], (input) => this.search(input, name)))) succeeded = false;
      if (this.found && this.args.has('q')) return FOUND;
    }
    if (!succeeded) return FAILED;
    return this.found ? FOUND : NOT_FOUND;
  }

  private async canOpen(path: string): Promise<boolean> {
    try {
      await this.context.openInput(path);
      return true;
    } catch (error) {
      if (error instanceof CommandError) return false;
      throw error;
    }
  }

  private async search(input: Input, name: string): Promise<void> {
    const { args, context } = this;
    const prefix = args.has('H') || (pathsOf(args).length > 1 && !args.has('h')) ? `${name}:` : '';
    const firstSuffices = args.has('q') || args.has('l');
    const showsLines = !firstSuffices && !args.has('c');
    const count = await this.select(
      readLines(input, name),
      firstSuffices ? 1 : Infinity,
      showsLines ? prefix : undefined,
    );
    this.found ||= count > 0;
    if (args.has('q') || showsLines) return;
    if (!args.has('l')) await context.stdout.printLine(`${prefix}${count}`);
    else if (count > 0) await context.stdout.printLine(name);
  }

  /** Counts the selected lines, up to `enough`, and shows them if there is a prefix to show them with. */
  private async select(batches: AsyncIterable<LineBatch>, enough: number, prefix: string | undefined): Promise<number> {
    const [inverted, numbered] = [this.args.has('v'), this.args.has('n')];
    let count = 0;
    let number = 0;
    for await (const { lines } of batches) {
      for (const line of lines) {
        number++;
        let matched = false;
        for (const pattern of this.patterns) {
          if (this.meter.isPauseDueAfter(line)) await this.context.pause();
          const verdict = pattern.test(line);
          matched = verdict instanceof Promise ? await verdict : verdict;
          if (matched) break;
        }
        if (matched === inverted) continue;
        if (++count === enough) return count;
        if (prefix !== undefined) this.output.add(`${prefix}${numbered ? `${number}:` : ''}${line}\n`);
        if (this.output.full) await this.output.flush();
      }
      await this.output.flush();
    }
    return count;
  }
}
