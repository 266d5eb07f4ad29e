import { createWriteStream } from 'node:fs';
import { lstat, open, rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { Client, ClientError } from '../client';
import { CONTROL_API, controlCommand, print, report, table, type ControlOptions } from '../control';

interface Snapshot {
  name: string;
  createdAt: string;
  bytes: number;
}

type Options = ControlOptions & { replace?: boolean };

const REPLACE = ['--replace', 'replace a snapshot of that name'] as const;
const pathOf = (name: string): string => `/snapshots/${encodeURIComponent(name)}`;

/** The file gets its name only once it is whole. It holds password hashes, so only its owner may read it. */
async function exportTo(name: string, file: string, options: Options): Promise<void> {
  // The rename would put a plain file in the place of /dev/stdout.
  if (file === '-' || (await lstat(file).catch(() => undefined))?.isFile() === false)
    throw new ClientError(`Cannot export to ${file}. Name a regular file.`);
  const { body } = await new Client(options).expectSuccess('GET', `${CONTROL_API}${pathOf(name)}/file`);
  const partial = `${file}.partial`;
  try {
    await pipeline(body, createWriteStream(partial, { mode: 0o600, flush: true }));
    await rename(partial, file);
  } catch (error) {
    await rm(partial, { force: true });
    throw new ClientError(`Cannot export to ${file} (${(error as Error).message}).`);
  }
  print(options, { name, file }, () => `Exported ${name} to ${file}.`);
}

async function importFrom(name: string, file: string, options: Options): Promise<void> {
  const handle = await open(file).catch(({ code }: NodeJS.ErrnoException) => {
    throw new ClientError(`Cannot read ${file} (${code}).`);
  });
  const body = handle.createReadStream();
  try {
    if ((await handle.stat()).isDirectory()) throw new ClientError(`${file} is a directory, not a snapshot file.`);
    const path = `${CONTROL_API}${pathOf(name)}/file?replace=${options.replace === true}`;
    const answer = await new Client(options).expectSuccess('PUT', path, { body });
    print(options, await answer.body.json(), () => `Imported ${name}. Put it to use with "snapshots restore ${name}".`);
  } finally {
    body.destroy();
  }
}

export function snapshotsCommand(program: Command): void {
  const snapshots = program.command('snapshots').description('save, restore, export and import snapshots');
  controlCommand(snapshots, 'list', 'list the snapshots', true).action((options: Options) =>
    report<{ snapshots: Snapshot[] }>(options, ['GET', '/snapshots'], (answer) =>
      table(
        ['NAME', 'CREATED', 'BYTES'],
        answer.snapshots.map(({ name, createdAt, bytes }) => [name, createdAt, bytes]),
      ),
    ),
  );
  controlCommand(snapshots, 'save <name>', 'save the users, files and data sets')
    .option(...REPLACE)
    .action((name: string, options: Options) =>
      report(options, ['POST', '/snapshots', { name, replace: options.replace }], () => `Saved ${name}.`),
    );
  controlCommand(snapshots, 'restore <name>', 'return to a snapshot').action((name: string, options: Options) =>
    report(options, ['POST', `${pathOf(name)}/restore`], () => `Restored ${name}.`),
  );
  controlCommand(snapshots, 'delete <name>', 'delete a snapshot').action((name: string, options: Options) =>
    report(options, ['DELETE', pathOf(name)], () => `Deleted ${name}.`),
  );
  controlCommand(snapshots, 'export <name> <file>', 'write a snapshot to a file').action(exportTo);
  controlCommand(snapshots, 'import <name> <file>', 'add a snapshot from a file')
    .option(...REPLACE)
    .action(importFrom);
}
