import {
  DataSetError,
  findDataSet,
  foldName,
  isDataSetName,
  isVolumeSerial,
  LevelPattern,
  listDataSets,
  listMembers,
  parseNamePattern,
  recallDataSet,
} from '@zsandbox/host/datasets';
import { badParameter, restError } from '../errors';
import { header, maxItemsOf, sendList, type RestRequest } from '../requests';
import { DATA_SET_VIEWS, MEMBER_VIEWS, type Views } from './items';
import { recallModeOf, refuseIfMigrated } from './recall';
import { targetOf } from './target';

const LEVEL_RULE = 'a name of up to 44 characters, whose qualifiers have 1 to 8 and may use *, % or **';

/** An empty parameter counts as absent. */
function nameParameter({ query }: RestRequest, name: string): string | undefined {
  return foldName(query.get(name) ?? '') || undefined;
}

async function* flattened<T>(pages: AsyncIterable<T[]>): AsyncGenerator<T> {
  for await (const page of pages) yield* page;
}

async function sendPage<T>(
  request: RestRequest,
  views: Views<T>,
  open: (paging: { start: string | undefined; expected: number }) => AsyncIterable<T[]> | Promise<AsyncIterable<T[]>>,
): Promise<void> {
  const words: string[] = (header(request.req, 'x-ibm-attributes') ?? '').toLowerCase().match(/[^,\s]+/g) ?? [];
  const names = [...views.keys()];
  const [view = names[0]!, surplus] = words.filter((word) => word !== 'total');
  const itemOf = views.get(view);
  if (!itemOf || surplus)
    throw badParameter(`X-IBM-Attributes must be one of ${names.join(', ')}, and may add ",total".`);
  const limit = maxItemsOf(request.req);
  // One more than the page tells whether there are more rows.
  const pages = await open({ start: nameParameter(request, 'start'), expected: limit + 1 });
  await sendList(request.res, { entries: flattened(pages), limit, itemOf, total: words.includes('total') });
}

/** Zowe asks for one name with this header when it needs attributes, which a migrated entry lacks. */
async function recallIfAsked(request: RestRequest, name: string): Promise<void> {
  if (recallModeOf(request) !== 'wait' || !isDataSetName(name)) return;
  if (!(await findDataSet(request.host, name))?.migrated) return;
  await recallDataSet(request.host, { name }).catch((error: unknown) => {
    if (!(error instanceof DataSetError)) throw error;
  });
}

export async function sendDataSets(request: RestRequest): Promise<void> {
  const [level = '', volume] = [nameParameter(request, 'dslevel'), nameParameter(request, 'volser')];
  const pattern = LevelPattern.parse(level.replace(/\.$/, ''));
  if (!pattern) throw badParameter(`The parameter dslevel must be ${LEVEL_RULE}.`);
  if (volume !== undefined && !isVolumeSerial(volume))
    throw badParameter('volser must have 1 to 6 characters, and no wildcard.');
  await recallIfAsked(request, level);
  await sendPage(request, DATA_SET_VIEWS, (paging) => listDataSets(request.host, pattern, { ...paging, volume }));
}

export async function sendMembers(request: RestRequest): Promise<void> {
  const ref = targetOf(request);
  if (ref.member !== undefined)
    throw restError('badUrl', { problem: 'A member list takes the name of a library alone.' });
  const text = nameParameter(request, 'pattern');
  const pattern = text === undefined ? undefined : parseNamePattern(text);
  if (text !== undefined && !pattern) throw restError('badMemberPattern');
  await refuseIfMigrated(request, ref.name);
  await sendPage(request, MEMBER_VIEWS, (paging) => listMembers(request.host, ref, { ...paging, pattern }));
}
