import { formatName } from '@zsandbox/host/datasets';
import { parentPath } from '@zsandbox/host/files';
import { ADMINISTRATOR, homeOf } from '@zsandbox/host/users';
import type { Config } from '@zsandbox/platform/config';
import type { Platform } from '@zsandbox/platform/runtime';
import { compileWildcard } from '@zsandbox/shared/patterns';
import { readSeedDirectory } from './directory';
import { readInlineSeed } from './inline';
import { SeedError, type Seed, type SeedDataSet, type SeedFile } from './seed';

/** Gives the attributes that the rules set for a name. */
function compileRules<Rule extends { match: string }>(
  rules: Rule[],
  options?: { ignoreCase: boolean },
): (name: string) => Partial<Omit<Rule, 'match'>> {
  const compiled = rules.map(({ match, ...attributes }) => ({ matches: compileWildcard(match, options), attributes }));
  return (name) =>
    compiled.reduce((all, { matches, attributes }) => (matches(name) ? { ...all, ...attributes } : all), {});
}

/** User ids ignore case, so `/u/ALICE` means her home. */
function homeSpeller({ users }: Config): (path: string) => string {
  const homes = new Set([ADMINISTRATOR, ...users].map(({ userid }) => homeOf(userid)));
  return (path) => path.replace(/^\/u\/[^/]+/, (home) => (homes.has(home.toLowerCase()) ? home.toLowerCase() : home));
}

/** Every path once, with the directories above it, and each directory before what it holds. */
function planFiles(config: Config, given: SeedFile[]): SeedFile[] {
  const spell = homeSpeller(config);
  const rulesFor = compileRules(config.seed.fileRules.map((rule) => ({ ...rule, match: spell(rule.match) })));
  const planned = new Map<string, SeedFile>();
  const add = (file: SeedFile): void => {
    const { origin, system, path } = file;
    const earlier = planned.get(`${system}:${path}`);
    if (earlier && (earlier.type !== 'directory' || file.type !== 'directory'))
      throw new SeedError(origin, `${path} also comes from ${earlier.origin}.`);
    const parent = parentPath(path);
    if (!earlier && parent !== '/') add({ origin, system, path: parent, type: 'directory', attributes: {} });
    const attributes = { ...(earlier?.attributes ?? rulesFor(path)), ...file.attributes };
    planned.set(`${system}:${path}`, { ...file, origin: earlier?.origin ?? origin, attributes });
  };
  for (const file of given) add({ ...file, path: spell(file.path) });
  return [...planned.values()];
}

function planDataSets(config: Config, given: SeedDataSet[]): SeedDataSet[] {
  const rulesFor = compileRules(config.seed.dataSetRules, { ignoreCase: true });
  const origins = new Map<string, string>();
  const claim = (system: string, name: string, origin: string): void => {
    const earlier = origins.get(`${system}:${name}`);
    if (earlier !== undefined) throw new SeedError(origin, `${name} also comes from ${earlier}.`);
    origins.set(`${system}:${name}`, origin);
  };
  return given.map((dataSet) => {
    const { system, name, origin, bodies } = dataSet;
    claim(system, name, origin);
    for (const { member, source } of bodies)
      if (member !== undefined) claim(system, formatName({ name, member }), source.origin);
    return { ...dataSet, attributes: { ...rulesFor(name), ...dataSet.attributes } };
  });
}

/** What the seed directory and the configuration hold now, with the rules applied. No content is read yet. */
export async function planSeed({ settings, config }: Platform): Promise<Seed> {
  const systems = config.systems.map(({ nickname }) => nickname);
  const parts = [readInlineSeed(config.seed, systems[0]!)];
  if (settings.seed !== undefined) parts.unshift(await readSeedDirectory(settings.seed, systems[0]!));
  const [files, dataSets] = [parts.flatMap((part) => part.files), parts.flatMap((part) => part.dataSets)];
  const stray = [...files, ...dataSets].find(({ system }) => !systems.includes(system));
  if (stray) throw new SeedError(stray.origin, `there is no system ${stray.system}, only ${systems.join(', ')}.`);
  return { files: planFiles(config, files), dataSets: planDataSets(config, dataSets) };
}
