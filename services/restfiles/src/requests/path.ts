import { restError } from '../errors';

/**
 * Decodes a raw request path as the host does: once, with `+` as a blank. Older Zowe versions escape the slashes too,
 * and may double them.
 */
export function decodePath(raw: string): string {
  try {
    return decodeURIComponent(raw.replaceAll('+', ' ')).replace(/\/{2,}/g, '/');
  } catch {
    throw restError('badUrl', { problem: 'The path is not percent-encoded UTF-8. Write a percent sign as %25.' });
  }
}
