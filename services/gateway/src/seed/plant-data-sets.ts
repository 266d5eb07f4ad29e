import {
  BINARY,
  createDataSet,
  DataSetError,
  deleteDataSet,
  findDataSet,
  firstQualifier,
  textForm,
  writeDataSet,
  type StreamForm,
} from '@zsandbox/host/datasets';
import type { HostSession } from '@zsandbox/host/mainframe';
import { findUser } from '@zsandbox/host/users';
import { LimitError } from '@zsandbox/platform/errors';
import type { CodePage } from '@zsandbox/shared/codepages';
import { toHostBytes } from './conversion';
import { SeedError, type SeedDataSet } from './seed';

/** Room for the seeded members and as many again, at six to a block. */
const directoryBlocksFor = (members: number): number => Math.max(25, Math.ceil(members / 3));

function formOf(origin: string, page: CodePage | undefined): StreamForm {
  if (!page) return BINARY;
  if (page.newline === undefined) throw new SeedError(origin, `a data set cannot hold lines of ${page.name}.`);
  return textForm(page);
}

function blaming(origin: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof DataSetError || error instanceof LimitError ? new SeedError(origin, error.message) : error;
  };
}

async function plant(host: HostSession, { name, attributes, partitioned, bodies }: SeedDataSet): Promise<void> {
  const { encoding, sourceEncoding, ...wanted } = attributes;
  const organization = partitioned ? { dsorg: 'PO', dirblk: directoryBlocksFor(bodies.length) } : { dsorg: 'PS' };
  // The seed's own takes the place of a sample.
  if (await findDataSet(host, name)) await deleteDataSet(host, { name });
  const { recfm, lrecl } = await createDataSet(host, name, { ...wanted, ...organization });
  for (const { member, source } of bodies) {
    const { chunks, page } = await toHostBytes(source, { encoding, sourceEncoding });
    const written = writeDataSet(host, { name, member }, chunks, formOf(source.origin, page));
    if ((await written.catch(blaming(source.origin))).truncated) {
      const mend = `Give ${name} a seed rule with a larger lrecl.`;
      throw new SeedError(source.origin, `a line is too long for records of ${recfm} ${lrecl}. ${mend}`);
    }
  }
}

export async function plantDataSets(host: HostSession, dataSets: SeedDataSet[]): Promise<void> {
  for (const dataSet of dataSets) {
    // The members' statistics name the user whose data set it is.
    const { userid } = (await findUser(host, firstQualifier(dataSet.name))) ?? host.user;
    await plant({ ...host, system: dataSet.system, user: { ...host.user, userid } }, dataSet).catch(
      blaming(dataSet.origin),
    );
  }
}
