export { PatternError } from './error';
export { compilePattern, type Match, type Pattern, type PatternOptions, type PatternSyntax } from './pattern';
export { readDelimited } from './delimited';
export { parseReplacement, Splicer, substitute, type Replacement, type Substitution } from './substitute';
export { compileWildcard, escapeWildcard, hasWildcard, unescapeWildcard } from './wildcard';
export { characterClass } from './bracket';
