export { explainFileError, type FileOperation } from './file-errors';
export { sendRestErrors } from './middleware';
export { badParameter, PreconditionFailed, RestError, restError } from './rest-error';
