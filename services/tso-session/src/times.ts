// The host's ways of writing a time. The sandbox's time zone is UTC.

const MONTHS = 'JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER'.split(' ');
const DAY_MS = 86_400_000;

export const zeroPadded = (number: number, digits: number): string => String(number).padStart(digits, '0');

/** `hh:mm:ss`, with the console's full stops if asked. */
export function duration(ms: number, separator = ':'): string {
  const seconds = Math.max(0, Math.floor(ms / 1000));
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part) => zeroPadded(part, 2)).join(separator);
}

export function timeOfDay(time: number, separator = ':'): string {
  return duration(time % DAY_MS, separator);
}

/** `07:35:12 AM` */
export function twelveHourTime(time: number): string {
  const hours = new Date(time).getUTCHours();
  return `${zeroPadded(hours % 12 || 12, 2)}${timeOfDay(time).slice(2)} ${hours < 12 ? 'AM' : 'PM'}`;
}

/** `APRIL 6,2021`, with whatever `comma` is between the day and the year. */
export function longDate(time: number, comma: string): string {
  const date = new Date(time);
  return `${MONTHS[date.getUTCMonth()]} ${date.getUTCDate()}${comma}${date.getUTCFullYear()}`;
}

/** `11:18:56 ON OCTOBER 14, 2024` */
export function timeOnDate(time: number): string {
  return `${timeOfDay(time)} ON ${longDate(time, ', ')}`;
}

/** `2026.297` */
export function ordinalDate(time: number): string {
  const year = new Date(time).getUTCFullYear();
  return `${year}.${zeroPadded(Math.floor((time - Date.UTC(year, 0, 0)) / DAY_MS), 3)}`;
}
