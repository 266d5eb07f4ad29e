export interface Variable {
  readonly name: string;
  /** Absent in a variable that is exported but not yet set. */
  readonly value?: string;
  readonly exported: boolean;
}

/** A shell's state as plain data, for a job to start from. */
export interface StartState {
  readonly cwd: string;
  readonly variables: readonly Variable[];
  /** `$0`, `$1` and so on. */
  readonly argv: readonly string[];
  /** How many scripts, substitutions and jobs lie around it. */
  readonly depth: number;
}

/** Of the live record that keeps a user's directory and variables from one command to the next. */
export const userShellKey = (system: string, userid: string): string => `zfile/shells/${system}/${userid}`;
