export interface CodePage {
  /** The name as the host prints it: `IBM-037`, `ISO8859-1`, `UTF-8`. */
  readonly name: string;
  /** Absent for a page that IBM has not numbered. */
  readonly ccsid?: number;
}

const NAMED = new Map<string, CodePage>([
  ['iso88591', { name: 'ISO8859-1', ccsid: 819 }],
  ['819', { name: 'ISO8859-1', ccsid: 819 }],
  ['utf8', { name: 'UTF-8', ccsid: 1208 }],
  ['1208', { name: 'UTF-8', ccsid: 1208 }],
  ['1047', { name: 'IBM-1047', ccsid: 1047 }],
  ['37', { name: 'IBM-037', ccsid: 37 }],
]);

/** Finds a code page by any usual spelling of its name or number. */
export function findCodePage(name: string): CodePage | undefined {
  return NAMED.get(
    name
      .toLowerCase()
      .replace(/[-_]/g, '')
      .replace(/^(ibm|cp)?0*/, ''),
  );
}
