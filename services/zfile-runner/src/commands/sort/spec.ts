import type { CommandSpec } from '../command';

export const sortSpec: CommandSpec = {
  name: 'sort',
  summary: 'Sort the records of each file, or merge sorted files',
  options: [
    { letter: 'b', summary: 'Ignore the leading blanks of each -k key' },
    { letter: 'd', summary: 'Compare only blanks, letters and digits; with -b, only letters and digits' },
    { letter: 'f', summary: 'Ignore case' },
    { letter: 'i', summary: 'Ignore characters that are not printable' },
    { letter: 'k', value: 'kstart,kend', summary: 'Sort by a key; each end is field[.character][bdfinr]' },
    { letter: 'm', summary: 'Merge files that are already sorted' },
    { letter: 'n', summary: 'Compare as numbers' },
    { letter: 'o', value: 'outfile', summary: 'Write to this file, which may be one of the inputs' },
    { letter: 'R', value: 'recordseparator', summary: 'End records with this character, which cannot be A-Z' },
    { letter: 'r', summary: 'Sort in descending order' },
    { letter: 'T', value: 'tempdir', summary: 'Use this existing directory in place of /.tpfZfileTmpfile' },
    { letter: 't', value: 'fieldseparator', summary: 'Separate fields with this printable character' },
    { letter: 'u', summary: 'Keep only the first of the records that have equal keys' },
  ],
  operands: { syntax: '[path ...]' },
};
