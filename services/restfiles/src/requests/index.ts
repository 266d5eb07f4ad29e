export { checkFields, readFields } from './fields';
export { booleanParameter, header, isUtilityRequest, mediaTypeOf, splitParameters } from './headers';
export { type Handler, resource, type RestRequest } from './resource';
