export { EdError } from './error';
export { applyEdScript } from './editor';
