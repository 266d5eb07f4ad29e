import { saveProfile } from '@zsandbox/host/tso';
import { MESSAGES } from '../messages';
import { timeOnDate } from '../times';
import { defineCommand } from './command';

export const logoff = defineCommand({
  name: 'LOGOFF',
  purpose: 'Ends the session and keeps its profile for the next one.',
  operands: { terminal: { oneOf: ['DISCONNECT', 'HOLD'] } },
  async run(_operands, { host, state, print }): Promise<'logoff'> {
    await saveProfile(host, state.profile);
    print(MESSAGES.loggedOff(host.user.userid, timeOnDate(host.clock.now())));
    return 'logoff';
  },
});
