export type Disposition = 'KEEP' | 'CATALOG' | 'DELETE';

export interface DataSetAllocation {
  kind: 'dataSets';
  ddname: string;
  /** More than one make a concatenation. */
  dataSets: { name: string; member?: string | undefined }[];
  status: 'OLD' | 'SHR' | 'MOD' | 'NEW';
  disposition: Disposition;
  /** Named by the system, and in no catalog listing. */
  temporary: boolean;
}

export interface PathAllocation {
  kind: 'path';
  ddname: string;
  path: string;
  /** The words of PATHOPTS. */
  options: string[];
  /** For a file that has to be created. */
  mode: number;
}

/** A DD name that an address space has allocated. */
export type Allocation = DataSetAllocation | PathAllocation | { kind: 'dummy' | 'terminal'; ddname: string };
