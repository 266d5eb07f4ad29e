import type { PatternSyntax } from '@zsandbox/shared/patterns';
import { CommandError } from '../../errors';
import { parseMapping, parseSubstitute, parseText } from './parse-arguments';
import { Scanner } from './scanner';
import { PLAIN_VERBS, type Action, type Address, type Instruction, type Jump } from './script';

const MAX_INSTRUCTIONS = 10_000;

/** Compiles a sed script to a flat list, in which blocks and branches are jumps. */
export async function parseScript(
  source: string,
  syntax: PatternSyntax,
  pause: () => Promise<void>,
): Promise<Instruction[]> {
  const parser = new Parser(new Scanner(source, syntax));
  while (parser.parseNext()) await pause();
  return parser.finish();
}

class Parser {
  private readonly script: Instruction[] = [];
  private readonly openBlocks: Jump[] = [];
  private readonly branches = new Map<Jump, string>();
  private readonly labels = new Map<string, number>();

  constructor(private readonly scanner: Scanner) {}

  /** False at the end of the script. */
  parseNext(): boolean {
    const { scanner, script } = this;
    scanner.take(/[\s;]*/y);
    if (scanner.done) return false;
    if (scanner.take(/#[^\n]*/y)) return true;
    if (scanner.take(/:/y)) this.defineLabel();
    else if (scanner.take(/\}/y)) (this.openBlocks.pop() ?? scanner.fail('unexpected }')).target = script.length;
    else script.push(this.instruction());
    if (script.length > MAX_INSTRUCTIONS) scanner.fail(`over the limit of ${MAX_INSTRUCTIONS} commands`);
    return true;
  }

  finish(): Instruction[] {
    if (this.openBlocks.length > 0) this.scanner.fail('unmatched {');
    for (const [branch, label] of this.branches) {
      const target = label === '' ? this.script.length : this.labels.get(label);
      if (target === undefined) throw new CommandError(`the script has no label ${label}`);
      branch.target = target;
    }
    return this.script;
  }

  private label(): string {
    this.scanner.skipBlanks();
    return this.scanner.take(/[^\s;}]*/y);
  }

  private defineLabel(): void {
    const label = this.label() || this.scanner.fail('a label is missing');
    if (this.labels.has(label)) this.scanner.fail(`duplicate label ${label}`);
    this.labels.set(label, this.script.length);
  }

  private instruction(): Instruction {
    const { scanner } = this;
    const from = this.address();
    const to = from && scanner.take(/[ \t]*,[ \t]*/y) ? this.rangeEnd() : undefined;
    const negated = scanner.take(/[ \t!]*/y).includes('!');
    const action = this.action(scanner.take(/[^\n;]/y) || scanner.fail('a command is missing'));
    if (action.verb === 'q' && to) scanner.fail('q takes one address at most');
    scanner.skipBlanks();
    const extra = action.verb !== '{' && scanner.take(/[^\n;}#]/y);
    if (extra) scanner.fail(`unexpected ${extra} after the ${action.verb} command`);
    return { from, to, negated, action };
  }

  private address(): Address | undefined {
    const { scanner } = this;
    const digits = scanner.take(/\d+/y);
    if (digits) return { kind: 'line', number: Number(digits) || scanner.fail('lines are counted from 1') };
    if (scanner.take(/\$/y)) return { kind: 'last' };
    const delimiter = scanner.take(/\\/y) ? scanner.delimiter() : scanner.take(/\//y);
    if (!delimiter) return undefined;
    const source = scanner.delimited(delimiter, 'pattern');
    return { kind: 'match', expression: scanner.compile(source, scanner.take(/I/y) !== '') };
  }

  private rangeEnd(): Address {
    const count = this.scanner.take(/\+\d+/y);
    if (count) return { kind: 'following', count: Number(count) };
    return this.address() ?? this.scanner.fail('an address is missing after the comma');
  }

  private action(verb: string): Action {
    const { scanner } = this;
    switch (verb) {
      case '{':
      case 'b':
      case 't': {
        const jump: Jump = { verb, target: 0 };
        if (verb === '{') this.openBlocks.push(jump);
        else this.branches.set(jump, this.label());
        return jump;
      }
      case 'a':
      case 'c':
      case 'i':
        return { verb, text: parseText(scanner) };
      case 'r':
      case 'w':
        return { verb, path: scanner.path() };
      case 'q':
        return { verb, exitCode: Number(scanner.take(/[ \t]*\d{1,3}/y)) % 256 };
      case 's':
        return parseSubstitute(scanner);
      case 'y':
        return { verb, table: parseMapping(scanner) };
      default:
        return { verb: PLAIN_VERBS.find((plain) => plain === verb) ?? scanner.fail(`unknown command ${verb}`) };
    }
  }
}
