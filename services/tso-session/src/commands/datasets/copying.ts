import type { TransferOptions } from '@zsandbox/host/datasets';
import { ERRNO, FileError, type Errno } from '@zsandbox/host/files';
import { codePage, type CodePage } from '@zsandbox/shared/codepages';
import type { Operands } from '../../operands/declaration';
import { fold } from '../../operands/scan';
import type { ValueType } from '../../operands/values';
import type { CommandContext } from '../command';
import { explain, type Wordings } from './messages';

// What OGET, OPUT and OCOPY have in common.

/** Each table converts between IBM-1047 and this page. */
const TABLES = new Map([
  ['YES', 'IBM-037'],
  ['BPXFX000', 'IBM-037'],
  ['BPXFX111', 'IBM-037'],
  ['BPXFX311', 'ISO8859-1'],
  ['NO', 'IBM-1047'],
  ['BPXFX100', 'IBM-1047'],
]);

/** `YES`, `NO`, or a table as `(BPXFX311)` or `'SYS1.LINKLIB(BPXFX311)'`. */
const CONVERSION: ValueType<CodePage> = {
  noun: 'CONVERSION TABLE',
  read(text) {
    const page = TABLES.get(fold(text).replace(/^'?(?:SYS1\.LINKLIB)?\((\w+)\)'?$/, '$1'));
    return page === undefined ? undefined : codePage(page);
  },
};

export const COPY_OPERANDS = {
  type: { oneOf: ['TEXT', 'BINARY'] },
  convert: { keyword: 'CONVERT', value: CONVERSION },
} as const satisfies Operands;

export function transferOptions(
  { type, convert }: { type: 'TEXT' | 'BINARY' | undefined; convert: CodePage | undefined },
  direction: 'TO1047' | 'FROM1047',
): TransferOptions {
  const shell = codePage('IBM-1047');
  const options = { type: type && (type === 'TEXT' ? 'text' : 'binary') } as const;
  if (!convert || convert.name === shell.name) return options;
  return { ...options, pages: direction === 'TO1047' ? { from: convert, to: shell } : { from: shell, to: convert } };
}

const WORDINGS: Wordings = {
  memberRequired: ({ name }) => [`BPXF102E MVS PDS OR PDSE ${name} WAS SPECIFIED. A MEMBER NAME IS REQUIRED.`],
  memberNotFound: ({ name, member }) => [
    `BPXF104E AN ERROR OCCURRED DURING THE OPENING OF MVS DATA SET ${name}(${member}).`,
  ],
};

const REASONS: Partial<Record<Errno, number>> = { ENOENT: 0x05620062, EACCES: 0xef076015, EISDIR: 0x05620064 };
const hex = (number: number): string => number.toString(16).toUpperCase().padStart(8, '0');

function openFailure({ code, path }: FileError): string {
  const codes = `RETURN CODE ${hex(ERRNO[code].number)}, REASON CODE ${hex(REASONS[code] ?? 0)}`;
  return `BPXF105E ${codes}. AN ERROR OCCURRED DURING THE OPENING OF HFS FILE ${path.slice(0, 64)}.`;
}

/** A copy that goes well says nothing. */
export async function reportCopy({ print }: CommandContext, copy: Promise<{ truncated: boolean }>): Promise<void> {
  try {
    if (!(await copy).truncated) return;
    print(
      'BPXF112W THE RECORD SIZE IN THE OUTPUT DATA SET IS SMALLER THAN THAT OF A LINE IN THE INPUT FILE. ' +
        'SOME RECORDS HAVE BEEN TRUNCATED.',
    );
  } catch (error) {
    print(...(error instanceof FileError ? [openFailure(error)] : explain(error, WORDINGS)));
  }
}
