import { sendJson } from '@zsandbox/platform/http';
import { badParameter } from '../../errors';
import { readFields, type RestRequest } from '../../requests';
import { UTILITIES } from './registry';

export async function runUtility(request: RestRequest): Promise<void> {
  const body = await readFields(request);
  const utility = UTILITIES.find(({ name }) => name === body.request);
  if (!utility) {
    throw badParameter(
      `In the request body, request must be one of ${UTILITIES.map(({ name }) => name).join(', ')}.`,
    ).withNote('To store JSON in a file, send the header X-IBM-Data-Type.');
  }
  const { failure, stdout, stderr } = await utility.run(request, body);
  if (failure) throw failure;
  if (stdout || stderr.length > 0) sendJson(request.res, 200, { stdout, ...(stderr.length > 0 && { stderr }) });
  else request.res.status(200).end();
}
