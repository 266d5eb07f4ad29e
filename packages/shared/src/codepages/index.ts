export * from './ibm-1047';
export { type CodePage, findCodePage } from './names';
export { translateBytes } from './translate';
