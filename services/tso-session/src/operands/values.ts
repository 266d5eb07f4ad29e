import { isDataSetName, isMemberName, splitName, type DataSetRef } from '@zsandbox/host/datasets';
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

/** Commands, user ids and DD names are spelled as members are: one to eight letters, digits or `@#$`, no digit first. */
export const isName = isMemberName;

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

/** A quoted name stands as it is, and any other comes after the prefix. */
export function qualified(text: string, prefix: string): DataSetRef {
  return splitName(unquote(text) ?? (prefix ? `${prefix}.${text}` : text));
}

/** `'A.B(MEMBER)'` or `B(MEMBER)`. */
export const DATA_SET_NAME: ValueType<DataSetRef> = {
  noun: 'DATA SET NAME',
  complaint: MESSAGES.invalidDataSetName,
  read(text, prefix) {
    const ref = qualified(text, prefix);
    return isDataSetName(ref.name) && (ref.member === undefined || isName(ref.member)) ? ref : undefined;
  },
};
