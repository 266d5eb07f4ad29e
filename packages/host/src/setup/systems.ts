import { toEbcdic } from '@zsandbox/shared/codepages';
import { createDirectory, createHome, ensureRoot, findStat, writeFile } from '../files';
import type { HostSession } from '../mainframe';
import { userKey, type Account } from '../users';
import { FIRST_DIRECTORIES, FIRST_FILES } from './first-system';
import { installSampleDataSets } from './sample-data-sets';

const installedKey = (system: string): string => `systems/${system}`;

/** Safe to run again after a crash halfway. */
async function install(host: HostSession): Promise<void> {
  await ensureRoot(host);
  for (const { path, mode } of FIRST_DIRECTORIES) {
    if (!(await findStat(host, path))) await createDirectory(host, path, mode);
  }
  await Promise.all(
    FIRST_FILES.map(async ({ path, mode, text }) =>
      writeFile(host, path, await host.contents.save(toEbcdic(text)), { mode }),
    ),
  );
  for await (const accounts of host.data.pages<Account>(userKey(''))) {
    await host.data.transact(async (tx) => {
      for (const { value } of accounts) await createHome(host, tx, value);
    });
  }
  await installSampleDataSets(host);
  await host.data.put(installedKey(host.system), true);
}

/** The nicknames of the systems that have files, whether or not they are still configured. */
export async function installedSystems({ data }: HostSession): Promise<string[]> {
  return (await data.all(installedKey(''))).map(({ key }) => key.slice(installedKey('').length));
}

/** Gives each configured system that is new its first files, and its users their homes. */
export async function ensureSystems(host: HostSession): Promise<void> {
  await Promise.all(
    host.config.systems.map(async ({ nickname }) => {
      if (!(await host.data.get(installedKey(nickname)))) await install({ ...host, system: nickname });
    }),
  );
}
