import { writeFileSync } from 'node:fs';
import { eventually } from '../support';

export const SPACES = '/zosmf/tsoApp/tso';

export const linesOf = ({ json }) => json.cmdResponse.map(({ message }) => message);

/** The lines of an answer of the address-space API, with null for a prompt. */
export const dataOf = ({ json }) => json.tsoData.map((entry) => entry['TSO MESSAGE']?.DATA ?? null);

export const sessionsOf = async (user) =>
  (await user.get(`/sandbox/v1/tso/sessions?userid=${user.userid}`)).json.sessions;

export const untilHolding = (user, count) => eventually(async () => (await sessionsOf(user)).length === count);

/** Counts answers by their reason code, with the admitted ones under 0. */
export function tally(answers) {
  const counts = {};
  for (const { json } of answers) counts[json.reasonCode ?? 0] = (counts[json.reasonCode ?? 0] ?? 0) + 1;
  return counts;
}

/** A stateful session of the command API. */
export async function logOn(user, fields) {
  const { servletKey } = (await user.tso('TIME', { cmdState: 'stateful', ...fields })).json;
  const issue = (command, more) => user.tso(command, { cmdState: 'stateful', servletKey, ...more });
  return {
    servletKey,
    issue,
    lines: async (command) => linesOf(await issue(command)),
    receive: () => user.get(`${SPACES}/${servletKey}`),
    type: (DATA) =>
      user.put(`${SPACES}/${servletKey}?readReply=false`, { json: { 'TSO RESPONSE': { VERSION: '0100', DATA } } }),
  };
}

export async function operator(user, cmd, fields) {
  const { json } = await user.put('/zosmf/restconsoles/consoles/defcn', { json: { cmd, ...fields } });
  return json['cmd-response'].split('\r');
}

/** Kills what serves TSO/E, and starts it with another `tso` section. */
export async function reconfigure(sandbox, tso) {
  writeFileSync(sandbox.configFile, JSON.stringify({ ...sandbox.options.config, tso }));
  await Promise.all((sandbox.processes['tso-session'] ?? sandbox.processes.zsandbox).map((server) => server.kill()));
  await sandbox.start();
  await eventually(async () => (await sandbox.admin.get('/sandbox/v1/tso/sessions')).status === 200);
}
