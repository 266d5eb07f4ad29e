export { ModeError, parseMode, type ModeChange } from './chmod';
export { formatPermissions, parsePermissions } from './permission-text';
