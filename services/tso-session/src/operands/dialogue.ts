import { MESSAGES } from '../messages';
import { scan, type Token } from './scan';

/** After this many answers a command gives up, so that a stored prompt stays small. */
const MAX_ANSWERS = 50;

/** Ends a parse that cannot go on: it needs an answer that has not been typed yet, or it has failed. */
export class Interruption extends Error {
  constructor(readonly outcome: 'prompt' | 'failed') {
    super(outcome);
  }
}

/**
 * The parser's conversation with the terminal. Parsing has no side effects, so it is resumed by running it again
 * with the answers given so far; a pending prompt is thus no more than the command's text and a list of answers.
 */
export class Dialogue {
  /** What was said since the last answer. The terminal has seen everything earlier. */
  messages: string[] = [];
  private answered = 0;

  constructor(
    private readonly answers: readonly string[],
    private readonly prompting: boolean,
  ) {}

  say(message: string): void {
    this.messages.push(message);
  }

  fail(message: string): never {
    this.say(message);
    throw new Interruption('failed');
  }

  /** Asks for a missing operand until there is one. */
  enter(noun: string): Token[] {
    for (;;) {
      if (!this.mayPrompt()) this.fail(MESSAGES.missing(noun));
      const tokens = this.ask(MESSAGES.enter(noun));
      if (tokens.length > 0) return tokens;
    }
  }

  /** Asks for a replacement of a bad operand. An empty answer drops the operand. */
  reenter(complaint: string): Token[] {
    if (!this.mayPrompt()) this.fail(complaint);
    this.say(complaint);
    return this.ask(MESSAGES.reenter());
  }

  private mayPrompt(): boolean {
    return this.prompting && this.answered < MAX_ANSWERS;
  }

  private ask(question: string): Token[] {
    this.say(question);
    const answer = this.answers[this.answered++];
    if (answer === undefined) throw new Interruption('prompt');
    this.messages = [];
    if (answer.trim() !== '?' || !this.mayPrompt()) return scan(answer);
    this.say(MESSAGES.noInformation());
    return this.ask(question);
  }
}
