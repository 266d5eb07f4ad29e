import { CATALOG_NAME, spaceUseOf, type DataSet, type Member } from '@zsandbox/host/datasets';

const NO_DATE = '***None***';
const MIGRATED_VOLUME = 'MIGRAT';
const UNITS = { TRK: 'TRACKS', CYL: 'CYLINDERS', BLK: 'BLOCKS' };
const TYPES = { PS: undefined, PO: 'PDS', 'PO-E': 'LIBRARY' };

/** `2019/01/09` */
const dateOf = (time: number): string => new Date(time).toISOString().slice(0, 10).replaceAll('-', '/');

/** Every value is a string, as on the host. */
function withAttributes(dataSet: DataSet): object {
  const { name, volume, createdAt, changedAt } = dataSet;
  if (dataSet.migrated) return { dsname: name, migr: 'YES', vol: MIGRATED_VOLUME };
  const { tracks, usedTracks, extents } = spaceUseOf(dataSet);
  return {
    dsname: name,
    blksz: String(dataSet.blksize),
    catnm: CATALOG_NAME,
    cdate: dateOf(createdAt),
    dev: '3390',
    dsntp: dataSet.variant ?? TYPES[dataSet.dsorg],
    dsorg: dataSet.dsorg,
    edate: NO_DATE,
    extx: String(extents),
    lrecl: String(dataSet.lrecl),
    migr: 'NO',
    mvol: 'N',
    ovf: 'NO',
    rdate: changedAt === undefined ? NO_DATE : dateOf(changedAt),
    recfm: dataSet.recfm,
    sizex: String(tracks),
    spacu: UNITS[dataSet.unit],
    used: String(Math.floor((100 * usedTracks) / Math.max(tracks, 1))),
    vol: volume,
    vols: volume,
  };
}

function withStatistics(member: Member): object {
  const changed = new Date(member.changedAt).toISOString();
  return {
    member: member.name,
    vers: 1,
    mod: member.modification,
    c4date: dateOf(member.createdAt),
    m4date: dateOf(member.changedAt),
    cnorc: member.records,
    inorc: member.initialRecords,
    mnorc: 0,
    mtime: changed.slice(11, 16),
    msec: changed.slice(17, 19),
    user: member.user,
    sclm: 'N',
  };
}

/** What an item holds for each value of X-IBM-Attributes. The first is the default. */
export type Views<T> = Map<string, (entry: T) => object>;

export const DATA_SET_VIEWS: Views<DataSet> = new Map([
  ['dsname', ({ name }: DataSet): object => ({ dsname: name })],
  ['base', withAttributes],
  ['vol', ({ name, migrated, volume }) => ({ dsname: name, vol: migrated ? MIGRATED_VOLUME : volume })],
]);

export const MEMBER_VIEWS: Views<Member> = new Map([
  ['member', ({ name }: Member): object => ({ member: name })],
  ['base', withStatistics],
]);
