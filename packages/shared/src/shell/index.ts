export { type ExpansionScope, expandToFields, expandToText, type Field } from './expansion';
export { parseChains, parseScript } from './parser';
export { withPlainDashes } from './pasted-text';
export { ShellSyntaxError } from './scanner';
export type * from './tree';
export { isVariableName } from './word-reader';
