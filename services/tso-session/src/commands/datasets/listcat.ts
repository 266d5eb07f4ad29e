import { CATALOG_NAME, type DataSet } from '@zsandbox/host/datasets';
import { ordinalDate } from '../../times';
import { defineCommand } from '../command';
import { entryNotFound, lastConditionCode } from './messages';
import { entriesOf, GENERIC_NAME, MAX_NAMES } from './names';

type Detail = 'NAME' | 'HISTORY' | 'VOLUME' | 'ALL';

/** A level never gets the prefix. */
const LEVEL: typeof GENERIC_NAME = { ...GENERIC_NAME, noun: 'LEVEL', read: (text) => GENERIC_NAME.read(text, '') };

const ENTRIES_AND_LEVEL = ["IDC3226I INCONSISTENT PARAMETERS INVOLVING 'LEVEL'", lastConditionCode(12)];

const field = (label: string, value: string): string => label + value.padStart(24 - label.length, '-');
const row = (...fields: string[]): string => `       ${fields.join('     ')}`;

function describe({ name, createdAt, volume, migrated }: DataSet, detail: Detail): string[] {
  const names = [`NONVSAM ------- ${name}`, `     IN-CAT --- ${CATALOG_NAME}`];
  if (detail === 'NAME') return names;
  const history = [
    '     HISTORY',
    row(field('DATASET-OWNER', '(NULL)'), field('CREATION', ordinalDate(createdAt))),
    row(field('RELEASE', '2'), field('EXPIRATION', '0000.000')),
  ];
  const volumes = [
    '     VOLUMES',
    row(field('VOLSER', migrated ? 'MIGRAT' : volume), field('DEVTYPE', "X'3010200F'"), field('FSEQN', '0')),
  ];
  const rest = ['     ASSOCIATIONS--------(NULL)', '     ATTRIBUTES'];
  return [...names, ...history, ...(detail === 'HISTORY' ? [] : volumes), ...(detail === 'ALL' ? rest : [])];
}

export const listcat = defineCommand({
  name: 'LISTCAT',
  aliases: ['LISTC'],
  purpose: 'Lists catalog entries: by default, the names under your prefix.',
  operands: {
    entries: { keyword: 'ENTRIES', aliases: ['ENT', 'ENTRY'], values: GENERIC_NAME, max: MAX_NAMES },
    level: { keyword: 'LEVEL', aliases: ['LVL'], value: LEVEL },
    detail: { oneOf: ['NAME', 'HISTORY', 'VOLUME', 'ALL'] },
    nonVsam: { keyword: 'NONVSAM', aliases: ['NVSAM'] },
  },
  notEmulated: ['ALIAS', 'ALLOCATION', 'CATALOG', 'CLUSTER', 'DATA', 'GDG', 'INDEX', 'OUTFILE', 'USERCATALOG'],
  async run({ entries, level, detail = 'NAME' }, { host, state, print }) {
    if (entries && level) return void print(...ENTRIES_AND_LEVEL);
    const named = entries ?? (level && [level]);
    const isBare = !named && detail === 'NAME';
    let missing = false;
    for (const { name } of named ?? [{ name: state.profile.prefix || '**' }]) {
      let count = 0;
      for await (const dataSet of entriesOf(host, name, !entries)) {
        if (++count === 1 && isBare) print(`IN CATALOG:${CATALOG_NAME}`);
        if (!print(...(isBare ? [dataSet.name] : describe(dataSet, detail)))) return;
      }
      if (count === 0) print(...entryNotFound(name), `IDC1566I ** ${name} NOT LISTED`);
      missing ||= count === 0;
    }
    if (missing) print(lastConditionCode(4));
  },
});
