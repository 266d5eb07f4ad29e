/** The most that xargs and `find -exec ... +` put on one command line, as `spaceOf` counts it. */
export const MAX_ARGUMENT_SPACE = 128 * 1024;

export const spaceOf = (words: readonly string[]): number => words.reduce((sum, word) => sum + word.length + 1, 0);
