export const MAX_NAME_LENGTH = 44;

/** A data set or one of its members. Names are in upper case. */
export interface DataSetRef {
  name: string;
  member?: string | undefined;
  /** If given, the data set must be on this volume. */
  volume?: string | undefined;
}

const QUALIFIER = /^[A-Z@#$][A-Z0-9@#$-]{0,7}$/;
const MEMBER = /^[A-Z@#$][A-Z0-9@#$]{0,7}$/;
const VOLUME = /^[A-Z0-9@#$-]{1,6}$/;

export function isDataSetName(name: string): boolean {
  return name.length <= MAX_NAME_LENGTH && name.split('.').every((qualifier) => QUALIFIER.test(qualifier));
}

export const isMemberName = (member: string): boolean => MEMBER.test(member);
export const isVolumeSerial = (volume: string): boolean => VOLUME.test(volume);

/** Only a to z, since `toUpperCase` would make a valid name of one with a sharp s. */
export function foldName(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** Takes `A.B` or `A.B(MEMBER)` apart, in any case. The operations check the parts. */
export function splitName(text: string): DataSetRef {
  const folded = foldName(text);
  const open = folded.indexOf('(');
  if (open < 0 || !folded.endsWith(')')) return { name: folded };
  return { name: folded.slice(0, open), member: folded.slice(open + 1, -1) };
}

export function formatName({ name, member }: DataSetRef): string {
  return member === undefined ? name : `${name}(${member})`;
}

export function firstQualifier(name: string): string {
  return name.split('.', 1)[0]!;
}
