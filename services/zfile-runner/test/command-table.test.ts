import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { syntaxLine } from '../src/commands/help-text';
import { commands } from '../src/commands/registry';

test('the manual lists every command with its syntax', () => {
  const page = readFileSync(join(__dirname, '../../../docs/zfile-commands.md'), 'utf8');
  const [table] = page.split('\n## ');
  const listed = Array.from(table.matchAll(/^\| `(.+?)` +\|/gm), ([, syntax]) => syntax.replaceAll('\\|', '|'));
  const registered = Array.from(commands.values(), (command) => syntaxLine(command).replace('usage: ZFILE ', ''));
  expect(listed.sort()).toEqual(registered.sort());
});
