/** Keeps a promise that is awaited later from counting as an unhandled rejection meanwhile. */
export function inBackground<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}
