import { inBothModes } from '../support';
import { fuzz } from './cases/fuzz';
import { hangUps } from './cases/hang-ups';
import { FILE_BYTES, FLOOD, limits } from './cases/limits';
import { stalls } from './cases/stalls';
import { complaintsOf, watchedSandbox } from './support';

inBothModes(watchedSandbox({ limits: { fileBytes: FILE_BYTES }, tso: { scripts: [FLOOD] } }), (sandbox) => {
  describe('limits', () => limits(sandbox));
  describe('a client that hangs up', () => hangUps(sandbox));
  describe('costly work', () => stalls(sandbox));
  describe('garbled requests', () => fuzz(sandbox));

  test('none of it is logged as an error', async () => expect(await complaintsOf(sandbox)).toEqual([]));
});
