import { chmod } from './chmod';
import { chown } from './chown';
import { chtag } from './chtag';
import { copy } from './copy';
import { extattr } from './extattr';
import { getfacl } from './getfacl';
import { link } from './link';
import { move } from './move';
import { setfacl } from './setfacl';
import { unlink } from './unlink';
import type { Utility } from './utility';

export const UTILITIES: Utility[] = [chmod, chown, chtag, copy, extattr, getfacl, link, move, setfacl, unlink];
