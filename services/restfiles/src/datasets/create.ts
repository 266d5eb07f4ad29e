import * as z from 'zod';
import { createDataSet, formatName, hasFittingBlocks } from '@zsandbox/host/datasets';
import { checkFields, readFields, type RestRequest } from '../requests';
import { warn } from '../transfer';
import { keyword, optionalName } from './fields';
import { targetOf } from './target';

/** A JSON number, or one in quotes. */
const quantity = z
  .preprocess((value) => (typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value), z.int().min(0))
  .optional();

/** Other keys are ignored: the SMS classes and the unit change nothing here, and Zowe lets its own options slip in. */
const FIELDS = z.object({
  like: optionalName,
  dsorg: optionalName,
  dsntype: optionalName,
  recfm: optionalName,
  lrecl: quantity,
  blksize: quantity,
  alcunit: keyword('TRK', 'CYL', 'BLK').optional(),
  primary: quantity,
  secondary: quantity,
  dirblk: quantity,
  avgblk: quantity,
  volser: optionalName,
});

export async function create(request: RestRequest): Promise<void> {
  const ref = targetOf(request);
  const { alcunit: unit, volser: volume = ref.volume, ...fields } = checkFields(FIELDS, await readFields(request));
  const dataSet = await createDataSet(request.host, formatName(ref), { ...fields, unit, volume });
  if (!hasFittingBlocks(dataSet)) {
    const { blksize, recfm, lrecl } = dataSet;
    warn(request, `The block size ${blksize} does not suit ${recfm} ${lrecl}. A host may fail to open this data set.`);
  }
  request.res.status(201).end();
}
