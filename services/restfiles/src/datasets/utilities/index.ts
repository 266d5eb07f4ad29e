import { chooseUtility, readFields, type RestRequest } from '../../requests';
import { targetOf } from '../target';
import { copy } from './copy';
import { hdelete, hmigrate, hrecall } from './hsm';
import { rename } from './rename';

const UTILITIES = [copy, hdelete, hmigrate, hrecall, rename];

export async function runUtility(request: RestRequest): Promise<void> {
  const target = targetOf(request);
  const body = await readFields(request);
  await chooseUtility(UTILITIES, body).run(request, target, body);
  request.res.status(200).end();
}
