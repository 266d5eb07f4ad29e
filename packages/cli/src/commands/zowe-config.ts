import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { Client, ClientError, withConnectionOptions, type ConnectionOptions } from '../client';
import { CONTROL_API } from '../control';

interface Options extends ConnectionOptions {
  output: string;
  force?: boolean;
}

const PROFILE = 'zsandbox';
/** The sandbox takes any account number unless its configuration lists some. */
const TSO_ACCOUNT = 'IZUACCT';

/** The profiles are nested, so that their connection overrides any base profile of the user's for a real host. */
function teamConfig({ url, checksCertificate }: Client, user: string, password: string): object {
  const protocol = url.protocol.slice(0, -1);
  const port = Number(url.port || (protocol === 'https' ? 443 : 80));
  const properties = { host: url.hostname, port, protocol, user, password, rejectUnauthorized: checksCertificate };
  const profiles = {
    zosmf: { type: 'zosmf', properties: {} },
    tso: { type: 'tso', properties: { account: TSO_ACCOUNT } },
  };
  return {
    profiles: { [PROFILE]: { properties, profiles } },
    defaults: { zosmf: `${PROFILE}.zosmf`, tso: `${PROFILE}.tso` },
    autoStore: false,
  };
}

async function writeZoweConfig(options: Options): Promise<void> {
  const { output, force, password } = options;
  const client = new Client(options);
  const { userid } = await client.call<{ userid: string }>('GET', `${CONTROL_API}/whoami`);
  const text = `${JSON.stringify(teamConfig(client, userid, password), null, 2)}\n`;
  if (output === '-') return void process.stdout.write(text);
  await writeFile(output, text, { mode: 0o600, flag: force ? 'w' : 'wx' }).catch(({ code }: NodeJS.ErrnoException) => {
    throw new ClientError(
      code === 'EEXIST'
        ? `${output} exists already. Replace it with --force, or name another with --output.`
        : `Cannot write ${output} (${code}).`,
    );
  });
  console.log(`Wrote ${output} for ${userid}. It holds the password. Beside it, try: zowe zosmf check status`);
}

export function zoweConfigCommand(program: Command): void {
  withConnectionOptions(program.command('zowe-config'))
    .description('write a Zowe profile for the sandbox')
    .option('--output <file>', 'where to write it, or - for standard output', 'zowe.config.json')
    .option('--force', 'replace the file if it exists')
    .action(writeZoweConfig);
}
