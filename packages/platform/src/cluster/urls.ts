/** A connection URL that is safe to show. */
export function withoutCredentials(url: string): string {
  return url.replace(/\/\/.*@/, '//').replace(/\?.*/, '');
}
