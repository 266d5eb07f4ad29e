import type { DataSet } from './catalog';
import { DataSetError } from './errors';

const TRACKS_PER_CYLINDER = 15;
const MAX_EXTENTS = { basic: 16, extended: 123 };
const DIRECTORY_BLOCKS_PER_TRACK = 45;
/** Entries with ISPF statistics. The end of the directory takes the place of one. */
const MEMBERS_PER_DIRECTORY_BLOCK = 6;

export interface SpaceUse {
  tracks: number;
  usedTracks: number;
  extents: number;
}

/** A 3390 track has 1,729 cells of 34 bytes, and each block takes 19 beside its data and check bytes. */
function blocksPerTrack(size: number): number {
  return Math.floor(1729 / (19 + Math.ceil((size + 6 * Math.ceil((size + 6) / 232) + 6) / 34)));
}

function toTracks({ unit, avgblk }: DataSet, quantity: number): number {
  if (unit === 'BLK') return Math.ceil(quantity / blocksPerTrack(avgblk));
  return unit === 'CYL' ? quantity * TRACKS_PER_CYLINDER : quantity;
}

function maxExtents({ dsorg, variant }: DataSet): number {
  return dsorg === 'PO-E' || variant === 'EXTENDED' ? MAX_EXTENTS.extended : MAX_EXTENTS.basic;
}

function measure(dataSet: DataSet): SpaceUse {
  const [primary, secondary] = [toTracks(dataSet, dataSet.primary), toTracks(dataSet, dataSet.secondary)];
  const { blocks, blksize, dirblk } = dataSet;
  const usedTracks = Math.ceil(blocks / blocksPerTrack(blksize) + dirblk / DIRECTORY_BLOCKS_PER_TRACK);
  const wanted = secondary === 0 ? 0 : Math.ceil(Math.max(usedTracks - primary, 0) / secondary);
  const secondaries = Math.min(wanted, maxExtents(dataSet) - 1);
  return { usedTracks, tracks: primary + secondaries * secondary, extents: 1 + secondaries };
}

/** One that has outgrown its space, where that is allowed, shows as just full. */
export function spaceUseOf(dataSet: DataSet): SpaceUse {
  const use = measure(dataSet);
  return { ...use, tracks: Math.max(use.tracks, use.usedTracks) };
}

export function requireSpace(dataSet: DataSet): void {
  const { name, dsorg, members, dirblk, secondary } = dataSet;
  if (dsorg === 'PO' && members >= dirblk * MEMBERS_PER_DIRECTORY_BLOCK) {
    throw new DataSetError('noSpace', { name }, 'The directory is full: abend B14-0C.');
  }
  const { tracks, usedTracks } = measure(dataSet);
  if (usedTracks <= tracks) return;
  const abend = secondary === 0 ? 'D37' : dsorg === 'PS' ? 'B37' : 'E37';
  throw new DataSetError('noSpace', { name }, `The data needs ${usedTracks} tracks of ${tracks}: abend ${abend}-04.`);
}
