import type { Command } from 'commander';

export function serveCommand(program: Command): void {
  program
    .command('serve')
    .description('run the whole sandbox in this process')
    .option('--port <port>', 'HTTPS port (default: 10443)')
    .option('--http-port <port>', 'HTTP port (default: 10480)')
    .option('--host <address>', 'address to listen on (default: 127.0.0.1)')
    .option('--data-dir <directory>', 'where the state is kept (default: .zsandbox)')
    .option('--config <file>', 'YAML or JSON configuration')
    .option('--seed <directory>', 'files and data sets that a new or reset sandbox holds')
    .option('--tls-cert <file>', 'your own PEM certificate')
    .option('--tls-key <file>', 'its PEM key')
    .option('--log-level <level>', 'silent, error, warn, info or debug (default: info)')
    .addHelpText('after', '\nEach flag is also a variable: --http-port is ZSANDBOX_HTTP_PORT.')
    .action(async (flags: Record<string, string>) => {
      const { serve } = await import('../embedded');
      serve(flags);
    });
}
