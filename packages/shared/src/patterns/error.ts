/** A pattern or replacement that is malformed, not supported, or too costly. The message is fit to show to the user. */
export class PatternError extends Error {
  override readonly name = 'PatternError';
}
