import type { Command } from './command';
import { pwd } from './pwd';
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

// prettier-ignore
const COMMANDS: readonly Command[] = [
  cat,
  echo,
  grep,
  head,
  hex,
  pwd,
  sed,
  tail,
  tee,
  tr,
  xargs,
];

export const commands: ReadonlyMap<string, Command> = new Map(COMMANDS.map((command) => [command.name, command]));
