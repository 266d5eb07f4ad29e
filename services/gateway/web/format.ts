export function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), 3);
  return power === 0 ? `${bytes} B` : `${(bytes / 1024 ** power).toFixed(1)} ${['KiB', 'MiB', 'GiB'][power - 1]}`;
}

/** The sandbox keeps UTC. */
export const formatTime = (iso: string): string => iso.slice(0, 19).replace('T', ' ');

export function formatCountdown(seconds: number): string {
  const whole = Math.max(Math.floor(seconds), 0);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

const ROW_BYTES = 16;

/** @param characters the character of each byte; without it, ASCII is shown */
export function hexDump(bytes: Uint8Array, characters?: string): string {
  const shown = (byte: number): string =>
    (characters?.[byte] ?? (byte < 0x80 ? String.fromCharCode(byte) : '.')).replace(/[\p{C}\ufffd]/u, '.');
  const rows: string[] = [];
  for (let offset = 0; offset < bytes.length; offset += ROW_BYTES) {
    const row = Array.from(bytes.subarray(offset, offset + ROW_BYTES));
    const hex = row
      .map((byte) => byte.toString(16).padStart(2, '0'))
      .join('')
      .replace(/.{8}/g, '$& ');
    rows.push(
      `${`${offset.toString(16).padStart(8, '0')}  ${hex.padEnd(36)}`.toUpperCase()} ${row.map(shown).join('')}`,
    );
  }
  return rows.join('\n');
}
