import { inBothModes } from '../support';
import { catalog } from './cases/catalog';
import { content } from './cases/content';
import { tso } from './cases/tso';
import { unixFiles } from './cases/unix-files';
import { utilities } from './cases/utilities';
import { zowe } from './cases/zowe';

inBothModes({}, (sandbox) => {
  describe('the catalog', () => catalog(sandbox));
  describe('content', () => content(sandbox));
  describe('utilities', () => utilities(sandbox));
  describe('UNIX files', () => unixFiles(sandbox));
  describe('TSO/E', () => tso(sandbox));
  describe('Zowe', () => zowe(sandbox));
});
