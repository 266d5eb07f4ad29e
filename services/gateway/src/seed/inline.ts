import { foldName } from '@zsandbox/host/datasets';
import type { Config } from '@zsandbox/platform/config';
import type { Seed, SeedDataSet, SeedFile, Source } from './seed';

/** The mark says that it is UTF-8, whatever a rule says of real files. */
function textSource(origin: string, text: string): Source {
  return { origin, read: () => (text === '' ? [] : [Buffer.from(`\ufeff${text}`)]) };
}

/** The files and data sets that the configuration spells out. */
export function readInlineSeed({ files, dataSets }: Config['seed'], localSystem: string): Seed {
  return {
    files: files.map(({ path, system = localSystem, text, ...attributes }, index): SeedFile => {
      const origin = `seed.files[${index}]`;
      const place = { origin, system, path, attributes };
      return text === undefined
        ? {
            ...place,
            type: 'directory',
            attributes: { ...(attributes.mode && { directoryMode: attributes.mode }), ...attributes },
          }
        : { ...place, type: 'file', source: textSource(origin, text) };
    }),
    dataSets: dataSets.map(({ name, system = localSystem, text = '', members, ...attributes }, index): SeedDataSet => {
      const origin = `seed.dataSets[${index}]`;
      const bodies = members
        ? Object.entries(members).map(([member, lines]) => ({
            member: foldName(member),
            source: textSource(`${origin}.members.${member}`, lines),
          }))
        : [{ source: textSource(origin, text) }];
      return { origin, system, name: foldName(name), attributes, partitioned: members !== undefined, bodies };
    }),
  };
}
