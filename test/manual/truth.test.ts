import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as z from 'zod';
import { configSchema } from '@zsandbox/platform/config';
import { COMMANDS as TSO_COMMANDS } from '../../services/tso-session/src/commands/registry';
import { built, ROOT, run } from '../support';

const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const DOCS = readdirSync(join(ROOT, 'docs'), { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const PAGES = ['README.md', ...DOCS];
const MANUAL = PAGES.map(read).join('\n');

const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

function keysOf({ properties = {}, items, anyOf = [] }) {
  return [
    ...Object.keys(properties),
    ...[...Object.values(properties), ...anyOf, ...(items ? [items] : [])].flatMap(keysOf),
  ];
}

test('the README leads to every page', () => {
  expect(DOCS.filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});

test.each(PAGES)('every link of %s leads somewhere', (page) => {
  const links = [
    ...read(page)
      .replace(/```[^]*?```|`.*?`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
  ];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('every configuration key is documented', () => {
  const keys = keysOf(z.toJSONSchema(configSchema, { io: 'input' }));
  expect(keys).toContain('maxStateless');
  expect(keys.filter((key) => !new RegExp(`[\`.]${key}[\`:.]|\\b${key}:\\s`).test(MANUAL))).toEqual([]);
});

test('the tables of TSO commands list exactly those of the registry', () => {
  const rows = `${read('docs/tso.md').split('## The operator console')[0]}${read('docs/data-sets.md')}`.matchAll(
    /^\| `([A-Z]+)[ `]/gm,
  );
  const listed = [...rows]
    .map(([, name]) => name)
    .filter((name) => !['GET', 'PUT', 'POST', 'OLD', 'SHR'].includes(name));
  expect([...new Set(listed)].sort()).toEqual(TSO_COMMANDS.map(({ name }) => name).sort());
});

test('every subcommand is documented', async () => {
  const { stdout } = await run(process.execPath, [built('zsandbox'), '--help']);
  const names = [...stdout.split('Commands:')[1].matchAll(/^ {2}([a-z-]+)/gm)].map(([, name]) => name);
  expect(names).toContain('serve');
  expect(names.filter((name) => name !== 'help' && !new RegExp(`(zsandbox |\\| \`)${name}\\b`).test(MANUAL))).toEqual(
    [],
  );
});
