import type { Command } from 'commander';
import { Client, withConnectionOptions, type ConnectionOptions } from '../client';
import { CONTROL_API } from '../control';

export function metricsCommand(program: Command): void {
  withConnectionOptions(program.command('metrics'))
    .description("print the gateway's Prometheus metrics")
    .action(async (options: ConnectionOptions) => {
      const { body } = await new Client(options).expectSuccess('GET', '/metrics');
      process.stdout.write(await body.text());
    });
}

export function openApiCommand(program: Command): void {
  withConnectionOptions(program.command('openapi'))
    .description("print the OpenAPI document of the sandbox's own routes")
    .action(async (options: ConnectionOptions) => {
      console.log(JSON.stringify(await new Client(options).call('GET', `${CONTROL_API}/openapi.json`), null, 2));
    });
}
