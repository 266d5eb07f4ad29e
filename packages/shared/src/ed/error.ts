/** A script that is malformed or does not fit the text. The message is fit to show to the user. */
export class EdError extends Error {
  override readonly name = 'EdError';
}
