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

  logonInProgress: (userid: string, when: string) => `IKJ56455I ${userid} LOGON IN PROGRESS AT ${when}`,
  noBroadcast: () => 'IKJ56951I NO BROADCAST MESSAGES',
  loggedOff: (userid: string, when: string) => `IKJ56470I ${userid} LOGGED OFF TSO AT ${when}`,
  regionTooLarge: (size: string, limit: string) => `IKJ56423I REGION SIZE ${size} EXCEEDS LIMIT SIZE ${limit}`,
  procedureUndefined: (name: string) => `IKJ56482I THE PROCEDURE NAME ${name} HAS NOT BEEN DEFINED FOR USE`,
  procedureUnauthorized: (name: string) =>
    `IKJ56483I THE PROCEDURE NAME ${name} HAS NOT BEEN AUTHORIZED FOR THIS USERID`,
  accountUndefined: (number: string) => `IKJ56486I THE ACCOUNT NUMBER ${number} HAS NOT BEEN DEFINED FOR USE`,
  accountUnauthorized: (number: string) =>
    `IKJ56487I THE ACCOUNT NUMBER ${number} HAS NOT BEEN AUTHORIZED FOR THIS USERID`,

  notEmulated: (what: string) => `ZSB0001I ${what} IS NOT EMULATED BY ZSANDBOX`,
  commandTooLong: (limit: number) => `ZSB0002I INPUT IGNORED, IT IS LONGER THAN ${limit} CHARACTERS`,
  outputCut: (limit: number) =>
    `ZSB0003I OUTPUT CUT AT ${limit} BYTES (limits.outputBytes). REDIRECT IT TO A DATA SET, OR ASK FOR LESS`,
  cause: (text: string) => `ZSB0004I ${text}`,
  noOutput: () => 'ZSB0006I NO OUTPUT BEFORE THE WAIT ENDED. A STATELESS COMMAND DOES NOT GO ON',
  procedureHint: () => 'ZSB0007I LOGON PROCEDURES ARE DEFINED BY THE SETTING tso.procedures',
} as const;

/** A line as PROFILE NOMSGID shows it. */
export function withoutMessageId(line: string): string {
  return line.replace(/^IKJ\d{5}[A-Z] /, '');
}
