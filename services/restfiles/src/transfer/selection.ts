import { compilePattern, PatternError } from '@zsandbox/shared/patterns';
import { type ByteRange, parseByteRange, parseRecordRange, type RecordRange } from '@zsandbox/shared/records';
import { badParameter } from '../errors';
import { booleanParameter, header, type RestRequest } from '../requests';
import type { Format } from './format';

const DEFAULT_MAX_RECORDS = 100;

export interface Search {
  /** A string, or with `isPattern` an extended regular expression. */
  wanted: string;
  isPattern: boolean;
  ignoreCase: boolean;
  maxRecords: number;
}

/** Which part of the content a read asks for. A byte range comes alone. */
export interface Selection {
  bytes?: ByteRange;
  records?: RecordRange;
  search?: Search;
}

function requireValidPattern(expression: string): void {
  try {
    compilePattern(expression, { syntax: 'extended' });
  } catch (error) {
    throw error instanceof PatternError
      ? badParameter(`research is not a usable expression: ${error.message}.`)
      : error;
  }
}

function maxRecordsOf(value: string | null): number {
  if (value === null) return DEFAULT_MAX_RECORDS;
  if (!/^0*[1-9]\d*$/.test(value)) throw badParameter(`maxreturnsize must be a whole number above 0, not "${value}".`);
  return Number(value);
}

function searchOf(query: URLSearchParams, format: Format): Search | undefined {
  const [string, expression, maxRecords] = [query.get('search'), query.get('research'), query.get('maxreturnsize')];
  const ignoreCase = booleanParameter('insensitive', query.get('insensitive'), true);
  const wanted = string ?? expression;
  if (wanted === null) {
    if (maxRecords !== null) throw badParameter('maxreturnsize may be given only with search or research.');
    return undefined;
  }
  if (string !== null && expression !== null) throw badParameter('search and research may not be given together.');
  if (format.type !== 'text') throw badParameter('search and research may be used only with X-IBM-Data-Type: text.');
  if (wanted === '') throw badParameter('search and research may not be empty.');
  if (expression !== null) requireValidPattern(expression);
  return { wanted, isPattern: expression !== null, ignoreCase, maxRecords: maxRecordsOf(maxRecords) };
}

function byteRangeOf(value: string, format: Format): ByteRange {
  if (format.type !== 'binary') throw badParameter('Range may be used only with X-IBM-Data-Type: binary.');
  const range = parseByteRange(value);
  if (!range)
    throw badParameter(`Range must be one of bytes=first-last, bytes=first- or bytes=-count, not "${value}".`);
  return range;
}

function recordRangeOf(value: string): RecordRange {
  const range = parseRecordRange(value);
  if (!range) throw badParameter(`X-IBM-Record-Range must be first-last, -count or first,count, not "${value}".`);
  return range;
}

export function selectionOf({ req, query }: RestRequest, format: Format): Selection {
  const [bytes, records] = [req.headers.range, header(req, 'x-ibm-record-range')];
  if (bytes !== undefined && records !== undefined)
    throw badParameter('Range and X-IBM-Record-Range may not be given together.');
  return {
    search: searchOf(query, format),
    bytes: bytes === undefined ? undefined : byteRangeOf(bytes, format),
    records: records === undefined ? undefined : recordRangeOf(records),
  };
}
