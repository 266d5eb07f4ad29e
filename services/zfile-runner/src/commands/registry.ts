import { cd } from './cd';
import { dd } from './dd';
import { exit } from './exit';
import { exportVariables } from './export';
import { chmod } from './files/chmod';
import { chown } from './files/chown';
import { cp } from './files/cp';
import { du } from './files/du';
import { find } from './files/find';
import { ln } from './files/ln';
import { ls } from './files/ls';
import { mkdir } from './files/mkdir';
import { mount } from './files/mount';
import { mv } from './files/mv';
import { rm } from './files/rm';
import { rmdir } from './files/rmdir';
import { umount } from './files/umount';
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
import type { Command } from './command';

// prettier-ignore
const COMMANDS: readonly Command[] = [
  cat,
  cd,
  chmod,
  chown,
  cp,
  dd,
  du,
  echo,
  exit,
  exportVariables,
  find,
  grep,
  head,
  help,
  hex,
  kill,
  ln,
  ls,
  mkdir,
  mount,
  mv,
  ps,
  pwd,
  rm,
  rmdir,
  sed,
  sort,
  tail,
  tee,
  tr,
  umount,
  unset,
  xargs,
];

export const commands: ReadonlyMap<string, Command> = new Map(COMMANDS.map((command) => [command.name, command]));
