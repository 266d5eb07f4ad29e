import { DataSetError } from './errors';
import { isVolumeSerial } from './names';

export const MAX_BLOCK = 32_760;
export const MAX_QUANTITY = 16_777_215;
/** A variable record and a block of them each begin with a descriptor of this size. */
const DESCRIPTOR = 4;
/** The largest block of which a 3390 track holds two. */
const HALF_TRACK = 27_998;
const DEFAULT_VOLUME = 'VOL001';
const RECORD_FORMAT = /^([FV]B?S?|U)[AM]?$/;

export interface Layout {
  recfm: string;
  lrecl: number;
  blksize: number;
}

export interface Attributes extends Layout {
  dsorg: 'PS' | 'PO' | 'PO-E';
  /** Of a sequential data set that is not the basic kind. */
  variant?: 'LARGE' | 'EXTENDED' | undefined;
  unit: 'TRK' | 'CYL' | 'BLK';
  primary: number;
  secondary: number;
  /** The size of the unit BLK. */
  avgblk: number;
  dirblk: number;
  volume: string;
}

/** What is asked for, with words in upper case. */
export type WantedAttributes = Partial<Omit<Attributes, 'dsorg' | 'variant'> & { dsorg: string; dsntype: string }>;

export const isFixed = ({ recfm }: Layout): boolean => recfm.startsWith('F');
export const isUndefinedFormat = ({ recfm }: Layout): boolean => recfm.startsWith('U');
export const isPartitioned = ({ dsorg }: Pick<Attributes, 'dsorg'>): boolean => dsorg !== 'PS';

/** The most data that one record holds. */
export function recordCapacity(layout: Layout): number {
  if (isUndefinedFormat(layout)) return layout.blksize;
  return isFixed(layout) ? layout.lrecl : layout.lrecl - DESCRIPTOR;
}

/** Whether the block size suits the records. The host allocates a data set in which it does not, and fails to open it. */
export function hasFittingBlocks(layout: Layout): boolean {
  const { recfm, lrecl, blksize } = layout;
  if (isFixed(layout)) return recfm.includes('B') ? blksize % lrecl === 0 : blksize === lrecl;
  return isUndefinedFormat(layout) || recfm.includes('S') || blksize >= lrecl + DESCRIPTOR;
}

function bestBlockSize(recfm: string, lrecl: number): number {
  if (recfm.startsWith('U')) return MAX_BLOCK;
  const blocked = recfm.includes('B');
  if (recfm.startsWith('F')) return blocked ? Math.max(HALF_TRACK - (HALF_TRACK % lrecl), lrecl) : lrecl;
  return Math.min(Math.max(blocked ? HALF_TRACK : 0, lrecl + DESCRIPTOR), MAX_BLOCK);
}

const VARIANTS = new Map<string, Attributes['variant']>([
  ['BASIC', undefined],
  ['LARGE', 'LARGE'],
  ['EXTPREF', 'EXTENDED'],
  ['EXTREQ', 'EXTENDED'],
]);

type Refuse = (problem: string, code?: 'notEmulated') => never;

function organization(
  { dsorg, dsntype, dirblk }: WantedAttributes,
  model: Attributes | undefined,
  refuse: Refuse,
): Pick<Attributes, 'dsorg' | 'variant'> {
  if (dsorg === 'VS' || dsorg === 'DA' || dsntype === 'HFS' || dsntype === 'PIPE') {
    refuse('VSAM, direct and HFS data sets and pipes are not emulated.', 'notEmulated');
  }
  const library = dsntype === 'LIBRARY' || dsntype === 'PDS';
  if (dsntype !== undefined && !library && !VARIANTS.has(dsntype)) refuse(`There is no data set type ${dsntype}.`);
  const wanted = dsorg ?? (library || dirblk ? 'PO' : (model?.dsorg ?? 'PS'));
  if (wanted === 'PS') {
    if (library) refuse(`A sequential data set cannot have the type ${dsntype}.`);
    return { dsorg: 'PS', variant: dsntype === undefined ? model?.variant : VARIANTS.get(dsntype) };
  }
  if (wanted !== 'PO' && wanted !== 'PO-E') refuse(`The organization must be PS, PO or PO-E, not ${wanted}.`);
  const extended = library ? dsntype === 'LIBRARY' : wanted === 'PO-E' || model?.dsorg === 'PO-E';
  return { dsorg: extended ? 'PO-E' : 'PO' };
}

function layout(wanted: WantedAttributes, model: Attributes | undefined, refuse: Refuse): Layout {
  const recfm = wanted.recfm ?? model?.recfm ?? 'FB';
  if (!RECORD_FORMAT.test(recfm)) refuse(`The record format must be F, FB, V, VB or U, not ${recfm}.`);
  const [least, usual] = recfm.startsWith('U') ? [0, 0] : recfm.startsWith('V') ? [DESCRIPTOR + 1, 255] : [1, 80];
  const lrecl = wanted.lrecl ?? model?.lrecl ?? usual;
  if (lrecl < least || lrecl > MAX_BLOCK) refuse(`The record length must be from ${least} to ${MAX_BLOCK}.`);
  const modelled = model?.recfm === recfm && model.lrecl === lrecl ? model.blksize : 0;
  const blksize = (wanted.blksize ?? modelled) || bestBlockSize(recfm, lrecl);
  if (blksize > MAX_BLOCK) refuse(`The block size must be at most ${MAX_BLOCK}.`);
  return { recfm, lrecl, blksize };
}

/** Fills in what is not asked for, from a model data set or else as a host's default data class would. */
export function resolveAttributes(name: string, wanted: WantedAttributes, model?: Attributes): Attributes {
  const refuse: Refuse = (problem, code) => {
    throw new DataSetError(code ?? 'badAttributes', { name }, problem);
  };
  const kind = organization(wanted, model, refuse);
  const records = layout(wanted, model, refuse);
  const primary = wanted.primary ?? model?.primary ?? 15;
  const secondary = wanted.secondary ?? model?.secondary ?? (wanted.primary === undefined ? 15 : 0);
  const dirblk = kind.dsorg === 'PO' ? (wanted.dirblk ?? (model?.dirblk || 25)) : 0;
  const volume = wanted.volume ?? DEFAULT_VOLUME;
  if (Math.max(primary, secondary, dirblk) > MAX_QUANTITY) refuse(`A quantity must be at most ${MAX_QUANTITY}.`);
  if (kind.dsorg === 'PO' && dirblk === 0) refuse('A partitioned data set needs directory blocks.');
  if (!isVolumeSerial(volume)) refuse('A volume serial has 1 to 6 letters, digits or national characters.');
  const unit = wanted.unit ?? model?.unit ?? 'TRK';
  const avgblk = Math.min(wanted.avgblk || model?.avgblk || records.blksize, MAX_BLOCK);
  return { ...kind, ...records, unit, primary, secondary, avgblk, dirblk, volume };
}
