import { withPlainDashes } from '@zsandbox/shared/shell';

const ELLIPSIS = '...';
const FRAME_COMMAND_WIDTH = 36;
const SUMMARY_COMMAND_WIDTH = 14;
const CONTROLS_BUT_NEWLINE = /[^\n\x20-\x7e\xa0-\uffff]/g;

/** The command as messages quote it: without the word ZFILE, and on one line. */
export function commandText(command: string): string {
  return withPlainDashes(command)
    .trim()
    .replace(/^zfile(\s+|$)/i, '')
    .replace(CONTROLS_BUT_NEWLINE, '.')
    .replaceAll('\n', '.');
}

function shorten(text: string, width: number): string {
  return text.length > width ? text.slice(0, width - ELLIPSIS.length) + ELLIPSIS : text;
}

function frame(heading: string, text: string): string[] {
  if (text === '') return [];
  const body = text.replace(CONTROLS_BUT_NEWLINE, '.');
  return `${heading}\n${body}${body.endsWith('\n') ? '' : '\n'}END OF DISPLAY+`.split('\n');
}

/** The lines that a z/TPF console shows for a command that ended at `time`. */
export function renderDisplay(command: string, output: { stdout: string; stderr: string }, time: number): string[] {
  const clock = new Date(time).toISOString().slice(11, 19).replaceAll(':', '.');
  const text = commandText(command);
  const origin = [`CSMP0097I ${clock} CPU-B SS-BSS  SSU-HPN  IS-01`];
  if (output.stdout === '' && output.stderr === '') {
    const summary = `${shorten(text, SUMMARY_COMMAND_WIDTH)} COMPLETED SUCCESSFULLY.  NO OUTPUT TO DISPLAY+`;
    return origin.concat(`FILE0003I ${clock} ${summary}`);
  }
  const source = `DISPLAY FROM ${shorten(text, FRAME_COMMAND_WIDTH)}`;
  return origin.concat(
    frame(`FILE0001I ${clock} START OF ${source}`, output.stdout),
    frame(`FILE0002I ${clock} START OF ERROR ${source}`, output.stderr),
  );
}
