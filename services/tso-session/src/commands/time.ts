import { withoutMessageId } from '../messages';
import { duration, longDate, twelveHourTime } from '../times';
import { defineCommand } from './command';

/** The sandbox measures no processor time. This is the figure of IBM's example for a fresh address space. */
const SERVICE_UNITS = 21;

export const time = defineCommand({
  name: 'TIME',
  purpose: 'Shows the time of day and how long the session has lasted.',
  operands: {},
  run(_operands, { host, space, state, print }) {
    const now = host.clock.now();
    const usage = `CPU-00:00:00 SERVICE-${SERVICE_UNITS} SESSION-${duration(now - space.value.startedAt)}`;
    const line = `IKJ56650I TIME-${twelveHourTime(now)}. ${usage} ${longDate(now, ',')}`;
    // IBM documents the command API's answer without the id, though every other message there has one.
    print(state.bareTime && state.profile.msgid === undefined ? withoutMessageId(line) : line);
  },
});
