import { ordinalDate, timeOfDay } from '../../times';
import type { ConsoleCommand } from '../command';

export const displayTime: ConsoleCommand = {
  usage: 'D T',
  verb: 'DISPLAY',
  operands: /^T(?:IME)?$/,
  run({ clock }) {
    const now = clock.now();
    const time = `TIME=${timeOfDay(now, '.')} DATE=${ordinalDate(now)}`;
    return [`IEE136I LOCAL: ${time}  UTC: ${time}`];
  },
};
