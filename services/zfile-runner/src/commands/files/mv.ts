import { move } from '@zsandbox/host/files';
import type { Command } from '../command';
import { Operands } from './operands';

export const mv: Command = {
  name: 'mv',
  summary: 'Move or rename files or directories',
  options: [{ letter: 'f', summary: 'Do not ask before replacing a file (it never asks)' }],
  operands: { syntax: 'source ... target', min: 2 },
  run: (context, { operands }) => new Operands(context).transfer(operands, (from, to) => move(context.host, from, to)),
};
