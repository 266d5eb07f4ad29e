import { PerlError, unsupported } from '../errors';
import { FIRST_FREE_SLOT, SPECIAL_ARRAYS, SPECIAL_SCALARS } from './tree';

interface Frame {
  /** By name, sigil included. */
  readonly variables: Map<string, number>;
  readonly pragmas: Set<'strict' | 'say'>;
}

/** Gives each variable a slot. With no subroutines there is no recursion, so one slot for each `my` is enough. */
export class Scope {
  private readonly globals = new Map<string, number>([
    ...Object.entries(SPECIAL_SCALARS).map(([name, slot]) => [`$${name}`, slot] as const),
    ['@ARGV', SPECIAL_ARRAYS.ARGV],
  ]);
  private readonly outer: Frame[] = [];
  private frame: Frame = { variables: new Map(), pragmas: new Set() };
  private pending: [string, number][] = [];
  private nextSlot = FIRST_FREE_SLOT;

  get pragmas(): Frame['pragmas'] {
    return this.frame.pragmas;
  }

  /** Parses something whose declarations and pragmas end with it. */
  within<T>(parse: () => T): T {
    this.reveal();
    this.outer.push(this.frame);
    this.frame = { variables: new Map(), pragmas: new Set(this.pragmas) };
    const result = parse();
    this.pending = [];
    this.frame = this.outer.pop()!;
    return result;
  }

  /** The name keeps its old meaning until `reveal`, so that `my $x = $x` reads the outer one. */
  declare(name: string): number {
    this.pending.push([name, this.nextSlot]);
    return this.nextSlot++;
  }

  reveal(): void {
    for (const [name, slot] of this.pending.splice(0)) this.frame.variables.set(name, slot);
  }

  find(name: string): number {
    const frame = this.frame.variables.has(name) ? this.frame : this.outer.findLast((f) => f.variables.has(name));
    return frame?.variables.get(name) ?? this.global(name);
  }

  private global(name: string): number {
    const known = this.globals.get(name);
    if (known !== undefined && known < FIRST_FREE_SLOT) return known;
    if (!/^.(?:[A-Za-z]|_\w)/.test(name) || name === '@INC') throw unsupported(`the special variable ${name}`);
    if (this.pragmas.has('strict') && name !== '$a' && name !== '$b') {
      throw new PerlError(
        `Global symbol "${name}" requires explicit package name (did you forget to declare "my ${name}"?)`,
      );
    }
    if (known === undefined) this.globals.set(name, this.nextSlot);
    return known ?? this.nextSlot++;
  }
}
