import { badParameter } from '../../errors';

/** The parameters that steer a filtered list. */
export interface Traversal {
  /** How many levels below the path are listed. */
  depth: number;
  /** Overrides X-IBM-Max-Items. */
  limit: number | undefined;
  entersMounts: boolean;
  followsLinks: boolean;
}

/** 0 stands for no bound. */
function bound(query: URLSearchParams, name: string): number | undefined {
  const text = query.get(name);
  if (text === null) return undefined;
  if (!/^\d+$/.test(text)) throw badParameter(`${name} must be a whole number, not "${text}".`);
  return Number(text) || Infinity;
}

function choice<T extends string>(query: URLSearchParams, name: string, choices: T[]): T | undefined {
  const text = query.get(name);
  const chosen = choices.find((each) => each === text);
  if (text !== null && !chosen) throw badParameter(`${name} must be ${choices.join(' or ')}, not "${text}".`);
  return chosen;
}

export function readTraversal(query: URLSearchParams): Traversal {
  // Whoever asks for links would find none but broken ones if they were followed.
  const symlinks = choice(query, 'symlinks', ['follow', 'report']) ?? (query.get('type') === 'l' ? 'report' : 'follow');
  return {
    depth: bound(query, 'depth') ?? Infinity,
    limit: bound(query, 'limit'),
    entersMounts: choice(query, 'filesys', ['same', 'all']) === 'all',
    followsLinks: symlinks === 'follow',
  };
}
