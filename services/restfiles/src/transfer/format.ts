import type { IncomingMessage } from 'node:http';
import { type CodePage, findCodePage } from '@zsandbox/shared/codepages';
import { badParameter, restError } from '../errors';
import { booleanParameter, header, type RestRequest, splitParameters } from '../requests';
import type { DataType } from './content';

const DEFAULT_FILE_ENCODING = 'IBM-1047';

export interface TextFormat {
  type: 'text';
  /** The page on the host. */
  filePage: CodePage;
  /** The page on the wire. */
  charset: CodePage;
  /** The charset as the client spelled it, if it named one. */
  label: string | undefined;
  crlf: boolean;
}

/** How content travels, from X-IBM-Data-Type and Content-Type. */
export type Format = TextFormat | { type: Exclude<DataType, 'text'> };

function requirePage(name: string): CodePage {
  const page = findCodePage(name);
  if (!page) throw restError('unknownEncoding').withNote(`There is no code page "${name}".`);
  return page;
}

function charsetLabel(req: IncomingMessage): string | undefined {
  const { value, parameters } = splitParameters(req.headers['content-type'] ?? '');
  // With a .zosattributes file, Zowe sends an encoding in place of a media type. An unknown word with a digit in it is
  // taken for a misspelt encoding; one without, such as "text", for a careless media type.
  const isEncoding = !value.includes('/') && (/\d/.test(value) || findCodePage(value) !== undefined);
  return parameters.get('charset') ?? (isEncoding ? value : undefined);
}

export function formatOf({ req, host }: RestRequest, dataTypes: readonly DataType[]): Format {
  const { value, parameters } = splitParameters(header(req, 'x-ibm-data-type') ?? 'text');
  const type = dataTypes.find((name) => name === value.toLowerCase());
  if (!type) throw badParameter(`X-IBM-Data-Type must be ${dataTypes.join(' or ')}, not "${value}".`);
  for (const name of parameters.keys()) {
    if (name !== 'fileencoding' && name !== 'crlf') {
      throw badParameter(`X-IBM-Data-Type takes the options fileEncoding and crlf, not "${name}".`);
    }
  }
  if (type !== 'text') return { type };
  const label = charsetLabel(req);
  return {
    type,
    filePage: requirePage(parameters.get('fileencoding') ?? DEFAULT_FILE_ENCODING),
    charset: requirePage(label ?? host.config.defaultCharset),
    label,
    crlf: booleanParameter('crlf', parameters.get('crlf'), false),
  };
}
