import { sendJson } from '@zsandbox/platform/http';
import { chooseUtility, readFields, type RestRequest } from '../../requests';
import { UTILITIES } from './registry';

export async function runUtility(request: RestRequest): Promise<void> {
  const body = await readFields(request);
  const { failure, stdout, stderr } = await chooseUtility(UTILITIES, body).run(request, body);
  if (failure) throw failure;
  if (stdout || stderr.length > 0) sendJson(request.res, 200, { stdout, ...(stderr.length > 0 && { stderr }) });
  else request.res.status(200).end();
}
