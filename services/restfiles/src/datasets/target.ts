import { foldName, MAX_NAME_LENGTH, splitName, type DataSetRef } from '@zsandbox/host/datasets';
import { restError } from '../errors';
import { header, type RestRequest } from '../requests';
import { notEmulated } from './errors';

const ON_VOLUME = /^\/-\(([^)/]{0,64})\)(?=\/)/;
const MEMBER_LIST = /\/member\/?$/;
const HEADERS_NOT_EMULATED = ['X-IBM-Obtain-ENQ', 'X-IBM-Session-Ref', 'X-IBM-Dsname-Encoding'];

/** For `/name/member`, the path without its last part. Otherwise undefined. */
export function libraryPath(path: string): string | undefined {
  return path.replace(ON_VOLUME, '').search(MEMBER_LIST) > 0 ? path.replace(MEMBER_LIST, '') : undefined;
}

/** Reads `/[-(volume)/]name[(member)]`. The host's operations check the spelling. */
export function targetOf({ req, path }: RestRequest): DataSetRef {
  const refused = HEADERS_NOT_EMULATED.find((name) => header(req, name.toLowerCase()) !== undefined);
  if (refused) throw notEmulated(`The header ${refused} is`);
  const volume = ON_VOLUME.exec(path)?.[1];
  const ref = splitName(path.replace(ON_VOLUME, '').slice(1));
  if (ref.name.length === 0 || ref.name.length > MAX_NAME_LENGTH) throw restError('badNameLength');
  return { ...ref, volume: volume === undefined ? undefined : foldName(volume) };
}
