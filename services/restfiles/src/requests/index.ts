export { checkFields, chooseUtility, readFields } from './fields';
export { booleanParameter, header, isUtilityRequest, mediaTypeOf, splitParameters } from './headers';
export { type List, maxItemsOf, sendList } from './listing';
export { type Handler, resource, type RestRequest } from './resource';
