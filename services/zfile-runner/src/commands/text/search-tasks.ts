import { compilePattern, type Match, type Pattern, type PatternOptions } from '@zsandbox/shared/patterns';

const MAX_KEPT_PATTERNS = 8;
/** A task ends at the first match past either bound, so that its command can be cancelled and others get a turn. */
const TASK_MILLISECONDS = 50;
const TASK_MATCHES = 2000;

interface Search {
  source: string;
  options: PatternOptions;
  text: string;
}

const kept = new Map<string, Pattern>();

function patternOf({ source, options }: Search): Pattern {
  const key = JSON.stringify([source, options]);
  const pattern = kept.get(key) ?? compilePattern(source, options);
  if (kept.size === MAX_KEPT_PATTERNS && !kept.has(key)) kept.clear();
  kept.set(key, pattern);
  return pattern;
}

export const searchTasks = {
  test: (search: Search): boolean => patternOf(search).test(search.text),

  findSome(search: Search & { after: number | undefined }): { matches: Match[]; finished: boolean } {
    const deadline = performance.now() + TASK_MILLISECONDS;
    const matches: Match[] = [];
    for (const match of patternOf(search).findAll(search.text, search.after)) {
      if (matches.push(match) === TASK_MATCHES || performance.now() > deadline) return { matches, finished: false };
    }
    return { matches, finished: true };
  },
};

export type SearchTasks = typeof searchTasks;
