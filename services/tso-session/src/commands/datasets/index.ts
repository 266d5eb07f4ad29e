import type { Command } from '../command';
import { allocate } from './allocate';
import { deleteCommand } from './delete';
import { free } from './free';
import { listalc } from './listalc';
import { listcat } from './listcat';
import { listds } from './listds';
import { ocopy } from './ocopy';
import { oget } from './oget';
import { oput } from './oput';
import { rename } from './rename';

export const DATA_SET_COMMANDS: readonly Command[] = [
  allocate,
  deleteCommand,
  free,
  listalc,
  listcat,
  listds,
  ocopy,
  oget,
  oput,
  rename,
];
