/** What TSO/E says at the terminal. IKJ texts are the host's; ZSB marks the few that only the sandbox has. */
export const READY = 'READY ';

export const MESSAGES = {
  commandNotFound: (name: string) => `IKJ56500I COMMAND ${name} NOT FOUND`,
  badCommandName: () => 'IKJ56621I INVALID COMMAND NAME SYNTAX',
  endedInError: (name: string) => `IKJ56641I ${name} ENDED DUE TO ERROR+`,
  noInformation: () => 'IKJ56760I NO INFORMATION AVAILABLE',

  enter: (noun: string) => `IKJ56700A ENTER ${noun} -`,
  missing: (noun: string) => `IKJ56701I MISSING ${noun}`,
  invalid: (noun: string, text: string) => `IKJ56702I INVALID ${noun}, ${text}`,
  reenter: () => 'IKJ56703A REENTER THIS OPERAND -',
  ambiguous: (text: string) => `IKJ56704I ${text} AMBIGUOUS`,
  quoteAssumed: (text: string) => `IKJ56706I ENDING QUOTE ASSUMED, ${text}`,
  invalidDataSetName: (text: string) => `IKJ56709I INVALID DATA SET NAME, ${text}`,
  invalidKeyword: (text: string) => `IKJ56712I INVALID KEYWORD, ${text}`,
  extraneous: (text: string) => `IKJ56716I EXTRANEOUS INFORMATION WAS IGNORED: ${text}`,

  notEmulated: (what: string) => `ZSB0001I ${what} IS NOT EMULATED BY ZSANDBOX`,
  commandTooLong: (limit: number) => `ZSB0002I INPUT IGNORED, IT IS LONGER THAN ${limit} CHARACTERS`,
  outputCut: (limit: number) => `ZSB0003I OUTPUT CUT AT ${limit} BYTES. REDIRECT IT TO A DATA SET, OR ASK FOR LESS`,
} as const;

/** A line as PROFILE NOMSGID shows it. */
export function withoutMessageId(line: string): string {
  return line.replace(/^IKJ\d{5}[A-Z] /, '');
}
