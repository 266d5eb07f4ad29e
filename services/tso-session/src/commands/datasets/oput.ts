import { transfer } from '@zsandbox/host/datasets';
import { DATA_SET_NAME } from '../../operands/values';
import { defineCommand } from '../command';
import { COPY_OPERANDS, reportCopy, transferOptions } from './copying';
import { PATH_NAME } from './names';
import { absolutePath, NEW_FILE_MODE, sessionOf } from './session';

export const oput = defineCommand({
  name: 'OPUT',
  purpose: 'Copies a sequential data set or a member to a UNIX file.',
  operands: {
    source: { positional: true, value: DATA_SET_NAME, required: true },
    path: { positional: true, value: PATH_NAME, required: true },
    ...COPY_OPERANDS,
  },
  run({ source, path, ...options }, context) {
    const file = { path: absolutePath(context, path), mode: NEW_FILE_MODE };
    return reportCopy(context, transfer(sessionOf(context), [source], file, transferOptions(options, 'TO1047')));
  },
});
