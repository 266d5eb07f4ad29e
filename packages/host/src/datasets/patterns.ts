import { toEbcdic } from '@zsandbox/shared/codepages';
import { compileWildcard } from '@zsandbox/shared/patterns';
import { MAX_NAME_LENGTH } from './names';

const ANY_QUALIFIERS = '**';
const NAME_PATTERN = /^[A-Z0-9@#$*%-]{1,8}$/;

/** Sorts after every character of a name. */
const PAST_ALL = '\x9f';

/** A pattern for one qualifier or member name: `%` is one character and `*` any number. */
export interface NamePattern {
  /** What every match starts with. */
  stem: string;
  exact: boolean;
  matches: (name: string) => boolean;
}

/** Undefined if the text is not a pattern. */
export function parseNamePattern(text: string): NamePattern | undefined {
  if (!NAME_PATTERN.test(text)) return undefined;
  const stem = text.split(/[*%]/, 1)[0]!;
  if (stem === text) return { stem, exact: true, matches: (name) => name === text };
  if (text === `${stem}*`) return { stem, exact: false, matches: (name) => name.startsWith(stem) };
  return { stem, exact: false, matches: compileWildcard(text.replaceAll('%', '?')) };
}

/** ISPF's data set level. `**` is any number of qualifiers, and a name may go on after the pattern ends. */
export class LevelPattern {
  /** The qualifiers before the first `**`, each of which has a fixed place in a name. */
  private readonly leading: NamePattern[];

  private constructor(private readonly parts: (NamePattern | typeof ANY_QUALIFIERS)[]) {
    const firstGap = parts.indexOf(ANY_QUALIFIERS);
    this.leading = parts.slice(0, firstGap < 0 ? undefined : firstGap) as NamePattern[];
  }

  /** Undefined if the text is not a pattern. */
  static parse(text: string): LevelPattern | undefined {
    if (text.length > MAX_NAME_LENGTH) return undefined;
    const parts = text.split('.').map((part) => {
      if (part === ANY_QUALIFIERS) return ANY_QUALIFIERS;
      // Nothing can follow a full qualifier, so a `*` after one does not make it too long.
      return part.includes(ANY_QUALIFIERS) ? undefined : parseNamePattern(part.replace(/^([^*]{8})\*$/, '$1'));
    });
    return parts.every((part) => part !== undefined) ? new LevelPattern(parts) : undefined;
  }

  /** What every match starts with, once a full stop is added to it. */
  get stem(): string {
    let stem = '';
    for (const part of this.leading) {
      if (!part.exact) return stem + part.stem;
      stem += `${part.stem}.`;
    }
    return stem;
  }

  matches(name: string): boolean {
    const qualifiers = name.split('.');
    let ends = [0];
    for (const part of this.parts) {
      const first = ends[0];
      if (first === undefined) return false;
      ends =
        part === ANY_QUALIFIERS
          ? Array.from({ length: qualifiers.length - first + 1 }, (_, skipped) => first + skipped)
          : ends.filter((end) => end < qualifiers.length && part.matches(qualifiers[end]!)).map((end) => end + 1);
    }
    return ends.length > 0;
  }

  /** Where a scan in name order can go on after this name, if it may leap over others that cannot match either. */
  leapFrom(name: string): string | undefined {
    let parent = '';
    for (const [index, qualifier] of name.split('.').slice(0, this.leading.length).entries()) {
      const { stem, exact, matches } = this.leading[index]!;
      if (!matches(qualifier)) {
        if (!exact && qualifier.startsWith(stem)) return `${parent}${qualifier}.${PAST_ALL}`;
        return parent + (toEbcdic(qualifier).compare(toEbcdic(stem)) < 0 ? stem : PAST_ALL);
      }
      parent += `${qualifier}.`;
    }
    return undefined;
  }
}
