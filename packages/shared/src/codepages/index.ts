export { writtenAs } from './byte-order';
export { type CodePage, MalformedInputError } from './code-page';
export { convertChunks, Converter, type ConverterOptions } from './converter';
export * from './ibm-1047';
export { codePage, findCodePage } from './names';
export { translateBytes } from './translate';
