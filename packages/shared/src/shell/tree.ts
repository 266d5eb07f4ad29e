export type WordPart =
  | { readonly kind: 'text'; readonly text: string; readonly quoted: boolean }
  /** A variable, a positional parameter, or one of `@ * # ? $ !`. */
  | { readonly kind: 'parameter'; readonly name: string; readonly quoted: boolean }
  | { readonly kind: 'substitution'; readonly body: Script; readonly quoted: boolean }
  /** `~` or `~userid`. */
  | { readonly kind: 'home'; readonly userid: string };

export type Word = readonly WordPart[];

export interface Assignment {
  readonly name: string;
  readonly value: Word;
}

export type OutputDescriptor = 1 | 2;

export type Redirection =
  | { readonly kind: 'read'; readonly path: Word }
  | { readonly kind: 'write'; readonly descriptor: OutputDescriptor; readonly append: boolean; readonly path: Word }
  | { readonly kind: 'duplicate'; readonly descriptor: OutputDescriptor; readonly source: OutputDescriptor };

export interface SimpleCommand {
  readonly kind: 'simple';
  readonly assignments: readonly Assignment[];
  readonly words: readonly Word[];
  /** In the order written. */
  readonly redirections: readonly Redirection[];
}

/** Commands in parentheses. */
export interface Group {
  readonly kind: 'group';
  readonly body: Script;
  readonly redirections: readonly Redirection[];
}

export type Stage = SimpleCommand | Group;

export interface Pipeline {
  /** The operator before it. The first pipeline of a chain has none. */
  readonly condition?: '&&' | '||';
  readonly stages: readonly Stage[];
}

/** Pipelines joined by `&&` and `||`. */
export interface Chain {
  readonly pipelines: readonly Pipeline[];
  /** Whether `&` follows it. */
  readonly queued: boolean;
  /** Its text, which parses to the same pipelines. */
  readonly source: string;
}

export type Script = readonly Chain[];
