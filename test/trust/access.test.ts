import { inBothModes } from '../support';
import { everyRoute } from './cases/every-route';
import { secrets } from './cases/secrets';
import { sideDoors } from './cases/side-doors';
import { targetSystems } from './cases/target-systems';
import { watchedSandbox } from './support';

const systems = [{ nickname: 'SY1' }, { nickname: 'SY2' }, { nickname: 'STRICT', singleSignOn: false }];

inBothModes(watchedSandbox({ systems }), (sandbox) => {
  describe('every route, as nobody, as another user and as the one entitled', () => everyRoute(sandbox));
  describe("the other ways to a user's things", () => sideDoors(sandbox));
  describe('target systems', () => targetSystems(sandbox));
  // Last, so that it reads the log of all the above.
  describe("secrets and users' text", () => secrets(sandbox));
});
