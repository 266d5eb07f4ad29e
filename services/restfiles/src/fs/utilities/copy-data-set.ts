import * as z from 'zod';
import {
  DataSetError,
  foldName,
  formatName,
  inspectDataSet,
  isPartitioned,
  listMembers,
  requireExecutableFormat,
  splitName,
  transfer,
  type DataSetRef,
  type TransferOptions,
} from '@zsandbox/host/datasets';
import { FILES_AT_ONCE, findStat } from '@zsandbox/host/files';
import { codePage, findCodePage } from '@zsandbox/shared/codepages';
import { badParameter } from '../../errors';
import { header } from '../../requests';
import { warnOfSubstitutions } from '../../transfer';
import { UtilityError, type Invocation } from './invocation';

export const DATA_SET_SOURCE = z.object({
  dsn: z.string().min(1),
  member: z.string().nullish(),
  type: z.enum(['binary', 'executable', 'text']).nullish(),
});

type Source = z.output<typeof DATA_SET_SOURCE>;

const EXECUTABLE_MODE = 0o755;

/** What the C runtime says when it cannot open a data set. */
const OPEN_ERRORS = new Map([
  ['notFound', 'EDC5049I The specified file name could not be located.'],
  ['memberNotFound', 'EDC5067I An attempt was made to open a nonexistent file for read.'],
  ['badName', 'EDC5047I An invalid file name was specified as a function parameter.'],
  ['inUse', 'EDC5061I An error occurred when attempting to define a file to the system.'],
  ['denied', 'EDC5092I An I/O abend was trapped.'],
]);

function asksForConversion({ request }: Invocation): boolean {
  const conversion = header(request.req, 'x-ibm-bpxk-autocvt') ?? 'off';
  if (!/^(on|all|off)$/i.test(conversion)) {
    throw badParameter(`X-IBM-BPXK-AUTOCVT must be on, all or off, not "${conversion}".`);
  }
  return conversion.toLowerCase() !== 'off';
}

/** Automatic conversion goes to the code set of a target that is tagged as text. */
async function conversionFor({ host }: Invocation, path: string): Promise<TransferOptions['pages']> {
  const tag = (await findStat(host, path))?.tag;
  if (tag?.type !== 'text' || tag.codeset === undefined) return undefined;
  const to = findCodePage(tag.codeset);
  if (!to) throw new UtilityError(`"${path}": Conversion to the code set ${tag.codeset} is not emulated.`);
  return { from: codePage('IBM-1047'), to };
}

async function copyAll(
  invocation: Invocation,
  ref: DataSetRef,
  type: Source['type'],
  converts: boolean,
): Promise<void> {
  const { host, signal } = invocation;
  const dataSet = await inspectDataSet(host, ref);
  if (type === 'executable') requireExecutableFormat(dataSet, ref);
  const lost = new Map<string, number>();
  const copyOne = async (from: DataSetRef): Promise<void> => {
    signal.throwIfAborted();
    const path = await invocation.destinationOf((from.member ?? from.name).toLowerCase());
    const pages = converts && type === 'text' ? await conversionFor(invocation, path) : undefined;
    const { substitutions } = await transfer(
      host,
      [from],
      { path, mode: type === 'executable' ? EXECUTABLE_MODE : undefined },
      { type: type === 'executable' ? 'binary' : (type ?? undefined), pages },
    );
    if (pages) lost.set(pages.to.name, (lost.get(pages.to.name) ?? 0) + substitutions);
  };
  const isLibrary = ref.member === undefined && isPartitioned(dataSet);
  if (isLibrary && (await findStat(host, invocation.path))?.type === 'directory') {
    for await (const page of await listMembers(host, ref)) {
      for (let at = 0; at < page.length; at += FILES_AT_ONCE) {
        await invocation.attemptEach(page.slice(at, at + FILES_AT_ONCE), ({ name: member }) =>
          copyOne({ ...ref, member }),
        );
      }
    }
  } else await copyOne(ref);
  lost.forEach((count, pageName) => warnOfSubstitutions(invocation.request, count, pageName));
}

/** The copy utility with `from-dataset`. In a directory, a file takes the name of its member in lower case. */
export async function copyFromDataSet(invocation: Invocation, { dsn, member, type }: Source): Promise<void> {
  const ref = member ? { name: foldName(dsn), member: foldName(member) } : splitName(dsn);
  try {
    await copyAll(invocation, ref, type, asksForConversion(invocation));
  } catch (error) {
    if (!(error instanceof DataSetError)) throw error;
    const cause = [OPEN_ERRORS.get(error.code), error.explanation].filter(Boolean).join(' ');
    throw new UtilityError(`FSUM6258 cannot open file "//'${formatName(error.ref)}'": ${cause}`);
  }
}
