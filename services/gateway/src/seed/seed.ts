import type { SeedDataSetAttributes, SeedFileAttributes } from '@zsandbox/platform/config';
import { StartupError } from '@zsandbox/platform/errors';

/** Bytes that are read only when they are planted. */
export interface Source {
  /** What a message calls it: a real path, or a key of the configuration. */
  origin: string;
  read(): AsyncIterable<Buffer> | Iterable<Buffer>;
}

export type SeedFile = { origin: string; system: string; path: string; attributes: SeedFileAttributes } & (
  | { type: 'directory' }
  | { type: 'symlink'; target: string }
  | { type: 'file'; source: Source; isExecutable?: () => Promise<boolean> }
);

export interface SeedDataSet {
  origin: string;
  system: string;
  name: string;
  attributes: SeedDataSetAttributes;
  partitioned: boolean;
  /** The members, or the one body of a sequential data set. */
  bodies: { member?: string; source: Source }[];
}

export interface Seed {
  files: SeedFile[];
  dataSets: SeedDataSet[];
}

export class SeedError extends StartupError {
  constructor(origin: string, problem: string) {
    super(`Cannot seed from ${origin}: ${problem}`);
  }
}
