import { isVolumeSerial, MAX_BLOCK, MAX_QUANTITY, type DataSetRef, type NewDataSet } from '@zsandbox/host/datasets';
import type { Operands, Parsed } from '../../operands/declaration';
import { fold } from '../../operands/scan';
import { DATA_SET_NAME, integer, name, word, type ValueType } from '../../operands/values';
import { MAX_NAMES, PATH_NAME } from './names';

export const TERMINAL = '*';

/** In the order in which a record format spells them. */
const FORMAT_LETTERS = ['F', 'V', 'U', 'B', 'S', 'A', 'M'] as const;
const TYPES = ['LIBRARY', 'PDS', 'BASIC', 'LARGE', 'EXTREQ', 'EXTPREF', 'HFS', 'PIPE'];
/** As in `DSNTYPE(LIBRARY,2)`. They differ in nothing that is emulated. */
const TYPE_VERSIONS = ['1', '2'];
const PATH_OPTIONS = ['ORDONLY', 'OWRONLY', 'ORDWR', 'OAPPEND', 'OCREAT', 'OEXCL', 'OTRUNC', 'OSYNC'] as const;

export const PATH_MODES = new Map(
  Object.entries({
    ...{ SIRUSR: 0o400, SIWUSR: 0o200, SIXUSR: 0o100, SIRWXU: 0o700 },
    ...{ SIRGRP: 0o040, SIWGRP: 0o020, SIXGRP: 0o010, SIRWXG: 0o070 },
    ...{ SIROTH: 0o004, SIWOTH: 0o002, SIXOTH: 0o001, SIRWXO: 0o007 },
  }),
);

const NAME_OR_TERMINAL: ValueType<DataSetRef | typeof TERMINAL> = {
  ...DATA_SET_NAME,
  read: (text, prefix) => (text === TERMINAL ? TERMINAL : DATA_SET_NAME.read(text, prefix)),
};

const RECORD_FORMAT: ValueType<string> = {
  noun: 'RECORD FORMAT',
  read: (text) => (/^[FVUBSAM]{1,4}$/.test(fold(text)) ? fold(text) : undefined),
};

const VOLUME: ValueType<string> = {
  noun: 'VOLUME SERIAL',
  read: (text) => (isVolumeSerial(fold(text)) ? fold(text) : undefined),
};

const UNIT: ValueType<string> = {
  noun: 'UNIT TYPE',
  read: (text) => (/^[\w@#$/-]{1,8}$/.test(text) ? text : undefined),
};

export const OPERANDS = {
  ddname: { keyword: 'FILE', aliases: ['F', 'FI', 'DD', 'DDNAME'], value: name('FILE NAME') },
  dataSets: { keyword: 'DATASET', aliases: ['DA', 'DS', 'DSN', 'DSNAME'], values: NAME_OR_TERMINAL, max: MAX_NAMES },
  dummy: { keyword: 'DUMMY' },
  status: { oneOf: ['OLD', 'SHR', 'MOD', 'NEW'] },
  disposition: { oneOf: ['KEEP', 'CATALOG', 'DELETE'] },
  reuse: { keyword: 'REUSE', aliases: ['REU'] },
  like: { keyword: 'LIKE', value: DATA_SET_NAME },
  dsorg: { keyword: 'DSORG', value: word('DATA SET ORGANIZATION', ['PS', 'PO', 'DA']) },
  dsntype: { keyword: 'DSNTYPE', values: word('DATA SET TYPE', [...TYPES, ...TYPE_VERSIONS]), max: 2 },
  recfm: { keyword: 'RECFM', values: RECORD_FORMAT, max: 4 },
  lrecl: { keyword: 'LRECL', value: integer('LOGICAL RECORD LENGTH', 0, MAX_BLOCK) },
  blksize: { keyword: 'BLKSIZE', value: integer('BLOCK SIZE', 0, MAX_BLOCK) },
  space: { keyword: 'SPACE', aliases: ['SP'], values: integer('SPACE QUANTITY', 0, MAX_QUANTITY), max: 2 },
  spaceUnit: { oneOf: ['TRACKS', 'CYLINDERS'] },
  block: { keyword: 'BLOCK', aliases: ['AVBLOCK'], value: integer('BLOCK LENGTH', 0, 65_535) },
  dirblk: { keyword: 'DIR', value: integer('NUMBER OF DIRECTORY BLOCKS', 0, MAX_QUANTITY) },
  volume: { keyword: 'VOLUME', value: VOLUME },
  unit: { keyword: 'UNIT', value: UNIT },
  buffers: { keyword: 'BUFNO', value: integer('NUMBER OF BUFFERS', 0, 255) },
  release: { keyword: 'RELEASE' },
  storageClass: { keyword: 'STORCLAS', value: name('STORAGE CLASS') },
  managementClass: { keyword: 'MGMTCLAS', value: name('MANAGEMENT CLASS') },
  dataClass: { keyword: 'DATACLAS', value: name('DATA CLASS') },
  path: { keyword: 'PATH', value: PATH_NAME },
  pathOptions: { keyword: 'PATHOPTS', values: word('PATH OPTION', PATH_OPTIONS), max: 7 },
  pathMode: { keyword: 'PATHMODE', values: word('PATH MODE', [...PATH_MODES.keys()]), max: 14 },
  pathDisposition: { keyword: 'PATHDISP', values: word('PATH DISPOSITION', ['KEEP', 'DELETE']), max: 2 },
  fileData: { keyword: 'FILEDATA', value: word('FILE DATA TYPE', ['TEXT', 'BINARY']) },
} as const satisfies Operands;

export type AllocateOperands = Parsed<typeof OPERANDS>;

export function attributesOf(operands: AllocateOperands): NewDataSet {
  const { like, dsorg, dsntype, recfm, lrecl, blksize, space, spaceUnit, block, dirblk, volume } = operands;
  const units = { TRACKS: 'TRK', CYLINDERS: 'CYL' } as const;
  return {
    ...{ like: like?.name, dsorg, dsntype: dsntype?.[0], lrecl, blksize, dirblk, volume },
    recfm: recfm && FORMAT_LETTERS.filter((letter) => recfm.join('').includes(letter)).join(''),
    unit: spaceUnit ? units[spaceUnit] : space && 'BLK',
    primary: space?.[0],
    secondary: space && (space[1] ?? 0),
    avgblk: block,
  };
}
