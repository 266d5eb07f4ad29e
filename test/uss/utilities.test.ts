import { inBothModes } from '../support';
import { useFiles } from './tree-support';
import { acls } from './utilities/acls';
import { attributes } from './utilities/attributes';
import { entries } from './utilities/entries';
import { requests } from './utilities/requests';

inBothModes({ replicas: { restfiles: 2 } }, (sandbox) => {
  const files = useFiles(sandbox);
  describe('requests', () => requests(files));
  describe('modes, owners, tags and attributes', () => attributes(files));
  describe('copies, moves and links', () => entries(files, sandbox));
  describe('ACLs', () => acls(files));
});
