import { join } from 'node:path';
import { ROOT, run } from './processes';

export const ZOWE_BIN = join(ROOT, 'test/zowe-cli/node_modules/.bin');

/** Runs the unmodified Zowe CLI against an HTTPS URL, with its home in `directory`. */
export function zoweAt(url, directory, args, { user, env, ...options }) {
  const connection = {
    FORCE_COLOR: '0',
    ZOWE_CLI_HOME: join(directory, 'zowe'),
    ZOWE_OPT_HOST: '127.0.0.1',
    ZOWE_OPT_PORT: new URL(url).port,
    ZOWE_OPT_REJECT_UNAUTHORIZED: 'false',
    ...(user && { ZOWE_OPT_USER: user.userid, ZOWE_OPT_PASSWORD: user.password }),
  };
  return run(process.execPath, [join(ZOWE_BIN, 'zowe'), ...args], {
    cwd: directory,
    env: { ...connection, ...env },
    ...options,
  });
}
