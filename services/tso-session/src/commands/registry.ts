import type { Command } from './command';
import { DATA_SET_COMMANDS } from './datasets';
import { help } from './help';
import { listuser } from './listuser';
import { logoff } from './logoff';
import { profile } from './profile';
import { send } from './send';
import { sleep } from './sleep';
import { status } from './status';
import { time } from './time';

export const COMMANDS: readonly Command[] = [
  ...DATA_SET_COMMANDS,
  help(() => COMMANDS),
  listuser,
  logoff,
  profile,
  send,
  sleep,
  status,
  time,
];

/** Commands that every host has. Calling them "not found" would mislead, so they are refused by name. */
export const NOT_EMULATED: ReadonlySet<string> = new Set(
  [
    'ALTLIB ATTRIB BPXBATCH CALL CANCEL CONSOLE EDIT EX EXEC ISPF ISPSTART LINK LISTBC LOADGO LOGON OMVS OSHELL OUTPUT',
    'PRINTDS RECEIVE SUB SUBMIT TERMINAL TEST TRANSMIT TSOLIB XMIT ALTER DEFINE PRINT REPRO OGETX OPUTX',
    'ADDSD ADDUSER ALTUSER CONNECT DELUSER LISTDSD LISTGRP PASSWORD PERMIT RDEFINE RLIST SEARCH SETROPTS',
    'ALU AU DU LD LG PE RACDCERT RALTER RDEF RDELETE RL SETR SR DEF END EXECUTIL RUN SMCOPY WHEN',
    'ISHELL MKDIR MOUNT OBROWSE OEDIT UNMOUNT HDELETE HLIST HMIGRATE HRECALL FTP NETSTAT PING',
  ].flatMap((names) => names.split(' ')),
);
