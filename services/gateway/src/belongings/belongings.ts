import { deleteDataSetsUnder, firstQualifier } from '@zsandbox/host/datasets';
import { FileError } from '@zsandbox/host/files';
import type { HostSession } from '@zsandbox/host/mainframe';
import { installSampleDataSets } from '@zsandbox/host/setup';
import { endAddressSpacesOf, forgetProfile } from '@zsandbox/host/tso';
import type { Account } from '@zsandbox/host/users';
import { endZfileWorkOf } from '@zsandbox/host/zfile';
import { ApiError } from '@zsandbox/platform/http';
import { plantDataSets } from '../seed/plant-data-sets';
import type { Seed } from '../seed/seed';
import { removeFiles, resetFiles } from './files';

export async function endWorkOf(host: HostSession, userid: string): Promise<void> {
  await endAddressSpacesOf(host, userid);
  await endZfileWorkOf(host, userid);
  await forgetProfile(host, userid);
}

/**
 * Under the control lock: ends the user's sessions and jobs, and removes their files and data sets on every system.
 * With a seed, they then get a new home and their part of it.
 */
export async function replaceBelongings(host: HostSession, account: Account, seed?: Seed): Promise<void> {
  const { userid } = account;
  await endWorkOf(host, userid);
  for (const { nickname: system } of host.config.systems) {
    const there = { ...host, system };
    await (seed ? resetFiles(there, account, seed.files) : removeFiles(there, account)).catch((error: unknown) => {
      if (!(error instanceof FileError)) throw error;
      throw new ApiError(409, 'conflict', `The files of ${userid} on ${system} cannot be cleared. ${error.message}`);
    });
    await deleteDataSetsUnder(there, userid);
  }
  if (!seed) return;
  const dataSets = seed.dataSets.filter(({ name }) => firstQualifier(name) === userid);
  await installSampleDataSets(host, userid);
  await plantDataSets(host, dataSets);
}
