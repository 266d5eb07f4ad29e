/** Why a script has stopped, and what it needs in order to go on. */
export type Request =
  | { readonly kind: 'pause' }
  /** Answered with the next piece of text, or with nothing at the end. */
  | { readonly kind: 'read'; readonly from: 'stdin' | 'file' }
  /** Chooses the file to read. Answered with nothing, or with the reason why it cannot be opened. */
  | { readonly kind: 'open'; readonly path: string };

export type Answer = string | undefined;

/** A computation that can stop for requests. It holds no thread while it waits. */
export type Run<T> = Generator<Request, T, Answer>;

export const PAUSE: Request = { kind: 'pause' };
