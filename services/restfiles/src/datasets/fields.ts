import * as z from 'zod';
import { foldName } from '@zsandbox/host/datasets';

/** A name or keyword, in any case. Clients send null or an empty string for one that they leave out. */
export const optionalName = z
  .string()
  .max(100)
  .nullish()
  .transform((text) => (text ? foldName(text) : undefined));

export const requiredName = z.string().min(1).max(100).transform(foldName);

/** One of a few words, in any case. */
export function keyword<const Word extends string>(...words: [Word, ...Word[]]): z.ZodType<Word> {
  const spelled = (value: unknown): unknown =>
    typeof value === 'string' ? (words.find((word) => foldName(word) === foldName(value)) ?? value) : value;
  return z.preprocess(spelled, z.enum(words));
}
