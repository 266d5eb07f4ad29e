export { loadConfig, parseConfig } from './load';
export { configSchema, type Config, type ConfigInput } from './schema';
export { decodeSavedText } from './saved-text';
export { ACCESS_LEVELS } from './sections/datasets';
export { userSchema, type UserEntry } from './sections/users';
export { SYSTEM_STATES } from './sections/zfile';
export { readSettings, type Settings } from './settings';
export { describeIssue } from './validation';
export { compileScriptPattern, DEFAULT_ANSWER, fillTemplate, type ScriptStep } from './sections/tso-scripts';
