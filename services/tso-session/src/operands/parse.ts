import { MESSAGES } from '../messages';
import { isValued, type Operands, type Parsed, type Syntax, type Valued, valueType } from './declaration';
import { Dialogue, Interruption } from './dialogue';
import { hasKeywords, matchKeyword } from './keywords';
import { fold, scan, type Token } from './scan';

export interface ParseOptions {
  /** Goes before unquoted data set names; '' for none. */
  prefix: string;
  /** Whether to ask for a bad or missing operand, or to fail. */
  prompt: boolean;
  /** What the terminal has answered to this command's prompts so far. */
  answers: readonly string[];
}

export type ParseResult<D extends Operands> = { messages: string[] } & (
  { outcome: 'parsed'; operands: Parsed<D> } | { outcome: 'prompt' | 'failed' }
);

class Parser {
  private readonly found = new Map<string, unknown>();

  constructor(
    private readonly syntax: Syntax,
    private readonly dialogue: Dialogue,
    private readonly prefix: string,
  ) {}

  parse(tokens: Token[]): Record<string, unknown> {
    const last = tokens.at(-1);
    if (last?.quoteAssumed) this.dialogue.say(MESSAGES.quoteAssumed(fold(last.text)));
    const operands = Object.entries(this.syntax.operands);
    const rest = [...tokens];
    for (const [key, operand] of operands) {
      if ('positional' in operand) this.found.set(key, this.readOperand(operand, rest.splice(0, 1), operand.required));
    }
    if (hasKeywords(this.syntax)) this.readKeywords(rest);
    else this.ignore(rest);
    for (const [key, operand] of operands) {
      if (isValued(operand) && operand.required && !this.found.has(key)) {
        this.found.set(key, this.readOperand(operand, [], true));
      }
    }
    return Object.fromEntries(this.found);
  }

  private readKeywords(tokens: Token[]): void {
    const ahead = tokens.toReversed();
    for (let token = ahead.pop(); token; token = ahead.pop()) {
      const matches = matchKeyword(this.syntax, fold(token.head));
      const match = matches.length === 1 ? matches[0] : undefined;
      if (match && !match.target) this.dialogue.fail(MESSAGES.notEmulated(`THE OPERAND ${match.keyword}`));
      if (match?.target && isValued(match.target.operand)) {
        // Blanks may stand between a keyword and its parenthesis.
        const inner = token.inner ?? (ahead.at(-1)?.head === '' ? ahead.pop()?.inner : undefined);
        this.found.set(match.target.key, this.readOperand(match.target.operand, scan(inner ?? ''), true));
      } else if (match?.target && token.inner === undefined) {
        this.found.set(match.target.key, 'oneOf' in match.target.operand ? match.keyword : true);
      } else {
        const complain = matches.length > 1 ? MESSAGES.ambiguous : MESSAGES.invalidKeyword;
        ahead.push(...this.dialogue.reenter(complain(fold(token.text))).toReversed());
      }
    }
  }

  private readOperand(operand: Valued, tokens: Token[], required: boolean | undefined): unknown {
    let values = this.readValues(operand, tokens);
    while (required && values.length === 0) {
      values = this.readValues(operand, this.dialogue.enter(valueType(operand).noun));
    }
    return 'values' in operand && values.length > 0 ? values : values[0];
  }

  private readValues(operand: Valued, tokens: Token[]): unknown[] {
    const type = valueType(operand);
    const max = 'values' in operand ? (operand.max ?? Infinity) : 1;
    const unwrap = (list: Token[]): Token[] =>
      list.flatMap((token) => ('values' in operand && token.head === '' ? scan(token.inner ?? '') : token));
    const ahead = unwrap(tokens).reverse();
    const values: unknown[] = [];
    for (let token = ahead.pop(); token; token = values.length < max ? ahead.pop() : undefined) {
      const value = type.read(token.text, this.prefix);
      if (value !== undefined) values.push(value);
      else {
        const complaint = type.complaint?.(fold(token.text)) ?? MESSAGES.invalid(type.noun, fold(token.text));
        ahead.push(...unwrap(this.dialogue.reenter(complaint)).reverse());
      }
    }
    this.ignore(ahead.reverse());
    return values;
  }

  private ignore(tokens: Token[]): void {
    if (tokens.length > 0) this.dialogue.say(MESSAGES.extraneous(fold(tokens.map(({ text }) => text).join(' '))));
  }
}

/** Reads a command's operands. After the outcome `prompt`, call it again with the terminal's answer added. */
export function parseOperands<D extends Operands>(
  syntax: Syntax<D>,
  tokens: Token[],
  { prefix, prompt, answers }: ParseOptions,
): ParseResult<D> {
  const dialogue = new Dialogue(answers, prompt);
  try {
    const operands = new Parser(syntax, dialogue, prefix).parse(tokens) as Parsed<D>;
    return { outcome: 'parsed', operands, messages: dialogue.messages };
  } catch (error) {
    if (error instanceof Interruption) return { outcome: error.outcome, messages: dialogue.messages };
    throw error;
  }
}
