import { isDataSetName, LevelPattern, listDataSets, type DataSet, type DataSetRef } from '@zsandbox/host/datasets';
import type { HostSession } from '@zsandbox/host/mainframe';
import { DATA_SET_NAME, qualified, quoted, type ValueType } from '../../operands/values';

export const MAX_NAMES = 255;
export const PATH_NAME = quoted('PATH NAME', 1023);

export const isGeneric = (name: string): boolean => name.includes('*');

/** A data set name in which any whole qualifier but the first may be `*`. */
export const GENERIC_NAME: ValueType<DataSetRef> = {
  ...DATA_SET_NAME,
  read(text, prefix) {
    const ref = qualified(text, prefix);
    if (!isGeneric(ref.name)) return DATA_SET_NAME.read(text, prefix);
    return ref.member === undefined && isDataSetName(ref.name.replace(/\.\*(?=\.|$)/g, '.A')) ? ref : undefined;
  },
};

/** The entries that a name or generic name stands for, and with `andBelow` those with further qualifiers too. */
export async function* entriesOf(host: HostSession, name: string, andBelow = false): AsyncGenerator<DataSet> {
  const depth = name.split('.').length;
  const alone = !andBelow && !isGeneric(name);
  for await (const page of listDataSets(host, LevelPattern.parse(name)!, alone ? { expected: 1 } : {})) {
    yield* page.filter((dataSet) => andBelow || dataSet.name.split('.').length === depth);
    if (alone) return;
  }
}

/** Like `entriesOf`, but a name that matches nothing stands for itself, so that the command reports it. */
export async function* expand(host: HostSession, ref: DataSetRef, andBelow: boolean): AsyncGenerator<DataSetRef> {
  let matched = false;
  for await (const { name } of andBelow || isGeneric(ref.name) ? entriesOf(host, ref.name, andBelow) : []) {
    matched = true;
    yield { name };
  }
  if (!matched) yield ref;
}
