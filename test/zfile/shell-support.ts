import { eventually } from '../support';

/** Runs until it is stopped, in constant memory and without output. */
export const ENDLESS = "echo y | sed -n -e ':again' -e 'b again'";

/** Everything that a command gave but the display. */
export async function outcome(user, command, fields) {
  const { exitCode, stdout, stderr } = await user.zfile(command, fields);
  return { exitCode, stdout, stderr };
}

export const printed = (stdout) => ({ exitCode: 0, stdout, stderr: '' });
export const failed = (exitCode, message) => ({ exitCode, stdout: '', stderr: `${message}\n` });

export const ORIGIN = 'CSMP0097I hh.mm.ss CPU-B SS-BSS  SSU-HPN  IS-01';
/** The display of a command that printed these lines. */
export const shown = (from, ...lines) => [
  ORIGIN,
  `FILE0001I hh.mm.ss START OF DISPLAY FROM ${from}`,
  ...lines,
  'END OF DISPLAY+',
];

export const withoutClock = (lines) => lines.map((line) => line.replace(/^(\w{8}I) \d\d\.\d\d\.\d\d /, '$1 hh.mm.ss '));

export async function addExecutable(user, name, content) {
  await user.writeFile(`${user.home}/${name}`, content);
  await user.zfile(`chmod 755 ${user.home}/${name}`);
}

export async function submit(user, command, fields) {
  return (await user.zfile(command, { async: true, ...fields })).id;
}

export async function readJob(user, id) {
  return (await user.get(`/zfile/v1/jobs/${id}`)).json;
}

/** Waits until the job has that status or passes that check, and gives it. */
export function jobWhen(user, id, wanted) {
  return eventually(async () => {
    const job = await readJob(user, id);
    return (typeof wanted === 'string' ? job.status === wanted : Boolean(wanted(job))) && job;
  });
}

export const finished = (user, id) =>
  jobWhen(user, id, ({ status }) => ['done', 'failed', 'cancelled'].includes(status));
