/**
 * All of the mainframe's state lies under the prefix of one generation. A reset or a restore builds another and then
 * changes this one key, so no request ever sees it half done.
 */
export const GENERATION_KEY = 'control/generation';
export const GENERATIONS = 'g/';

/** Notified by a reset or a restore, so that whatever waits in the generation left behind can end. */
export const SUPERSEDED_TOPIC = 'generation/superseded';

export function generationPrefix(generation: string): string {
  return `${GENERATIONS}${generation}/`;
}
