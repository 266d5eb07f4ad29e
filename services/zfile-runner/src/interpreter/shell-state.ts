import { randomInt } from 'node:crypto';
import { joinPath } from '@zsandbox/host/files';
import type { StartState, Variable } from '@zsandbox/host/zfile';
import { overLimit, type Limits } from './failures';

/** Charged for each variable besides its text, which keeps their number small too. */
const VARIABLE_OVERHEAD_BYTES = 64;

export function checkVariableBytes(variables: Iterable<Variable>, limits: Limits): void {
  let bytes = 0;
  for (const { name, value = '' } of variables) bytes += name.length + value.length + VARIABLE_OVERHEAD_BYTES;
  if (bytes > limits.variableBytes) throw overLimit(limits, 'variableBytes', 'the variables are too large');
}

export class ShellState {
  lastExitCode = 0;
  lastJobId: string | undefined;
  /** Set by `exit`: this shell runs no more commands. */
  exiting = false;

  private constructor(
    private readonly limits: Limits,
    public cwd: string,
    /** Replaced and never changed, so that subshells can share it. */
    private variables: ReadonlyMap<string, Variable>,
    readonly argv: readonly string[],
    readonly depth: number,
    private readonly processId: number,
  ) {}

  static from({ cwd, variables, argv, depth }: StartState, limits: Limits): ShellState {
    const byName = new Map(variables.map((variable) => [variable.name, variable]));
    return new ShellState(limits, cwd, byName, argv, depth, randomInt(2, 2 ** 31));
  }

  /** A copy whose changes do not come back. */
  subshell(depth = this.depth): ShellState {
    const copy = new ShellState(this.limits, this.cwd, this.variables, this.argv, depth, this.processId);
    copy.lastExitCode = this.lastExitCode;
    copy.lastJobId = this.lastJobId;
    return copy;
  }

  /** A subshell for a substitution, a script or a job. */
  nested(): ShellState {
    if (this.depth >= this.limits.nesting)
      throw overLimit(this.limits, 'nesting', 'scripts and substitutions nest too deeply');
    return this.subshell(this.depth + 1);
  }

  /** A new shell, which inherits only what is exported. */
  forScript(argv: readonly string[]): ShellState {
    const start = this.nested().toStart();
    return ShellState.from(
      { ...start, argv, variables: start.variables.filter(({ exported }) => exported) },
      this.limits,
    );
  }

  toStart(): StartState {
    return { cwd: this.cwd, variables: [...this.variables.values()], argv: this.argv, depth: this.depth };
  }

  /** An empty path stays empty, and so names no file. */
  resolve(path: string): string {
    return path === '' ? '' : joinPath(this.cwd, path);
  }

  parameter(name: string): string | undefined {
    if (name === '?') return String(this.lastExitCode);
    if (name === '#') return String(this.argv.length - 1);
    if (name === '$') return String(this.processId);
    if (name === '!') return this.lastJobId;
    if (name === 'PWD') return this.cwd;
    return /^\d/.test(name) ? this.argv[Number(name)] : this.variables.get(name)?.value;
  }

  environment(): Map<string, string> {
    const environment = new Map<string, string>();
    for (const { name, value, exported } of this.variables.values()) {
      if (exported && value !== undefined) environment.set(name, value);
    }
    return environment;
  }

  assign(name: string, value: string): void {
    this.define({ name, value, exported: this.variables.get(name)?.exported ?? false });
  }

  export(name: string, value = this.variables.get(name)?.value): void {
    this.define({ name, value, exported: true });
  }

  /** Gives the function that undoes it, unless the variable has been set again by then. */
  exportTemporarily(name: string, value: string): () => void {
    const before = this.variables.get(name);
    const temporary = { name, value, exported: true };
    this.define(temporary);
    return () => {
      if (this.variables.get(name) !== temporary) return;
      if (before) this.define(before);
      else this.unset(name);
    };
  }

  unset(name: string): void {
    this.variables = new Map([...this.variables].filter(([other]) => other !== name));
  }

  private define(variable: Variable): void {
    const variables = new Map(this.variables).set(variable.name, variable);
    checkVariableBytes(variables.values(), this.limits);
    this.variables = variables;
  }
}
