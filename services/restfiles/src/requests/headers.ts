import type { IncomingMessage } from 'node:http';
import { badParameter } from '../errors';

/** @param name in lower case */
export function header(req: IncomingMessage, name: string): string | undefined {
  return req.headers[name] as string | undefined;
}

/** Splits `value; name=setting; ...`. Names come in lower case, and settings without their quotes. */
export function splitParameters(text: string): { value: string; parameters: Map<string, string> } {
  const [value = '', ...rest] = text.split(';');
  const parameters = new Map<string, string>();
  for (const parameter of rest.filter((each) => each.trim() !== '')) {
    const [name = '', ...setting] = parameter.split('=');
    parameters.set(
      name.trim().toLowerCase(),
      setting
        .join('=')
        .trim()
        .replace(/^"(.*)"$/, '$1'),
    );
  }
  return { value: value.trim(), parameters };
}

export function mediaTypeOf(req: IncomingMessage): string {
  return splitParameters(req.headers['content-type'] ?? '').value.toLowerCase();
}

/** A PUT is a utility request if it is JSON and names no data type. Any other is a write. */
export function isUtilityRequest(req: IncomingMessage): boolean {
  return header(req, 'x-ibm-data-type') === undefined && mediaTypeOf(req) === 'application/json';
}

/** The value of a header or parameter that is `true` or `false`, in any case. */
export function booleanParameter(name: string, value: string | null | undefined, fallback: boolean): boolean {
  if (value === null || value === undefined) return fallback;
  if (!/^(true|false)$/i.test(value)) throw badParameter(`${name} must be true or false, not "${value}".`);
  return value.toLowerCase() === 'true';
}
