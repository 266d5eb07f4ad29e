#!/usr/bin/env node
import { Command } from 'commander';
import { version } from '../../../package.json';
import { ClientError } from './client';
import { COMMANDS } from './commands/registry';

const program = new Command('zsandbox')
  .description('A mainframe sandbox: the z/OSMF REST interfaces and the z/TPF ZFILE shell.')
  .version(version)
  .showHelpAfterError('Add --help to see what it takes.');
COMMANDS.forEach((register) => register(program));

program.parseAsync().catch((error: unknown) => {
  console.error(error instanceof ClientError ? `zsandbox: ${error.message}` : error);
  process.exitCode = 1;
});
