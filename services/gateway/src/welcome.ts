import type { Gateway } from './gateway';

/** What the operator sees once the sandbox is ready. It is no log line, so it may show a generated password. */
export function welcome({ url, httpUrl, adminPassword }: Gateway): string {
  const password = adminPassword.source === 'operator' ? undefined : adminPassword.text;
  return [
    'zsandbox is ready.',
    `  HTTPS    ${url}`,
    `  HTTP     ${httpUrl}`,
    `  Sign in  IBMUSER, password ${password ?? 'as you set it'}`,
    `  Try      curl -u IBMUSER${password ? `:${password}` : ''} ${httpUrl}/zosmf/restfiles/fs/etc/hello.txt`,
  ].join('\n');
}
