import { compilePattern, type Pattern } from '../patterns';
import { EdError } from './error';
import { LineBuffer } from './line-buffer';
import { ScriptReader } from './script-reader';

/** What the commands of one script share. */
export class Session {
  readonly buffer: LineBuffer;
  readonly script: ScriptReader;
  lastReplacement: string | undefined;
  private lastPattern: { source: string; pattern: Pattern } | undefined;

  constructor(text: Buffer, script: string, maxBytes: number) {
    this.buffer = new LineBuffer(text, maxBytes);
    this.script = new ScriptReader(script);
  }

  /** Compiles a basic regular expression. An empty one stands for the one before. */
  pattern(source: string): Pattern {
    if (source !== '' && source !== this.lastPattern?.source) {
      this.lastPattern = { source, pattern: compilePattern(source, { syntax: 'basic' }) };
    }
    if (!this.lastPattern) throw new EdError('there is no previous regular expression');
    return this.lastPattern.pattern;
  }
}
