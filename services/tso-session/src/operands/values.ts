import { MESSAGES } from '../messages';
import { fold, unquote } from './scan';

/** A kind of operand value: how to read it, and what to call it in prompts and in HELP. */
export interface ValueType<T> {
  noun: string;
  /** Gets the value as typed and the profile's prefix ('' for NOPREFIX). Undefined means invalid. */
  read(text: string, prefix: string): T | undefined;
  /** The complaint about an invalid value, where it is not the general one. */
  complaint?(text: string): string;
}

export interface DataSetName {
  /** Fully qualified and in upper case. */
  name: string;
  member?: string;
}

const NAME = /^[A-Z@#$][A-Z0-9@#$]{0,7}$/;
const QUALIFIER = /^[A-Z@#$][A-Z0-9@#$-]{0,7}$/;
const MAX_DATA_SET_NAME = 44;

/** Whether text is the host's usual name: one to eight letters, digits or `@#$`, not starting with a digit. */
export function isName(text: string): boolean {
  return NAME.test(text);
}

/** A user id, DD name, member name or the like, folded to upper case. */
export function name(noun: string): ValueType<string> {
  return { noun, read: (text) => (isName(fold(text)) ? fold(text) : undefined) };
}

export function integer(noun: string, min: number, max: number): ValueType<number> {
  return {
    noun,
    read: (text) => (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined),
  };
}

/** One of a few words, spelled out in any letter case. */
export function word<const T extends string>(noun: string, words: readonly T[]): ValueType<T> {
  return { noun, read: (text) => words.find((candidate) => candidate === fold(text)) };
}

/** Text in quotes that keeps its letter case, such as a UNIX path. */
export function quoted(noun: string, maxLength: number): ValueType<string> {
  return {
    noun,
    read(text) {
      const content = unquote(text);
      return content && content.length <= maxLength ? content : undefined;
    },
  };
}

/** `'A.B(MEMBER)'` as it stands, or `B(MEMBER)` after the prefix. */
export const DATA_SET_NAME: ValueType<DataSetName> = {
  noun: 'DATA SET NAME',
  complaint: MESSAGES.invalidDataSetName,
  read(text, prefix) {
    const qualified = fold(unquote(text) ?? (prefix ? `${prefix}.${text}` : text));
    const [, name = '', member] = /^([^()]+)(?:\(([^()]*)\))?$/.exec(qualified) ?? [];
    if (name.length > MAX_DATA_SET_NAME || !name.split('.').every((part) => QUALIFIER.test(part))) return undefined;
    if (member === undefined) return { name };
    return isName(member) ? { name, member } : undefined;
  },
};
