import type { Content } from '@zsandbox/platform/content';

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

export function isContent(value: unknown): value is Content {
  return isObject(value) && 'extents' in value && 'etag' in value;
}

/** Any record may hold content, at any depth. */
export function contentsIn(value: unknown): Content[] {
  if (isContent(value)) return [value];
  return isObject(value) ? Object.values(value).flatMap(contentsIn) : [];
}
