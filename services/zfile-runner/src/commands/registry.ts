import { cd } from './cd';
import type { Command } from './command';
import { dd } from './dd';
import { exit } from './exit';
import { exportVariables } from './export';
import { help } from './help';
import { kill } from './kill';
import { ps } from './ps';
import { pwd } from './pwd';
import { sort } from './sort';
import { cat } from './text/cat';
import { echo } from './text/echo';
import { grep } from './text/grep';
import { head } from './text/head';
import { hex } from './text/hex';
import { sed } from './text/sed';
import { tail } from './text/tail';
import { tee } from './text/tee';
import { tr } from './text/tr';
import { xargs } from './text/xargs';
import { unset } from './unset';

// prettier-ignore
const COMMANDS: readonly Command[] = [
  cat,
  cd,
  dd,
  echo,
  exit,
  exportVariables,
  grep,
  head,
  help,
  hex,
  kill,
  ps,
  pwd,
  sed,
  sort,
  tail,
  tee,
  tr,
  unset,
  xargs,
];

export const commands: ReadonlyMap<string, Command> = new Map(COMMANDS.map((command) => [command.name, command]));
