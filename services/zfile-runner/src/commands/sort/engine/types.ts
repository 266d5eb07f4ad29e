export interface Position {
  /** Counted from 1. */
  readonly field: number;
  /** Counted from 1. At the end of a key, 0 is the field's last character. */
  readonly character: number;
  /** What to pass over at the start of the field before counting characters. */
  readonly skipBlanks: boolean;
  readonly skipSymbols: boolean;
}

export interface Key {
  readonly start: Position;
  /** Undefined for the end of the record. */
  readonly end: Position | undefined;
  readonly compares: 'all' | 'printable' | 'dictionary' | 'alphanumeric';
  readonly foldCase: boolean;
  readonly numeric: boolean;
  readonly reverse: boolean;
}

/** Everything that decides a sort's output. Plain data, since it crosses to worker threads. */
export interface Ordering {
  readonly keys: readonly Key[];
  readonly unique: boolean;
  readonly recordSeparator: number;
  /** Undefined when runs of blanks start the fields. */
  readonly fieldSeparator: number | undefined;
}
