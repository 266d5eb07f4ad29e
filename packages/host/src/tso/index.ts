export {
  addressSpacesOf,
  admit,
  findByAsid,
  findByServletKey,
  isAlive,
  listAddressSpaces,
  refOf,
  type AddressSpace,
  type AddressSpaceKind,
  type AddressSpaceRef,
} from './address-spaces';
export type { Allocation, DataSetAllocation, Disposition, PathAllocation } from './allocations';
export { endAddressSpace, endAddressSpacesOf, sweepTerminals } from './ending';
export { forgetProfile, loadProfile, saveProfile, type Profile } from './profiles';
export {
  createTerminal,
  deleteTerminal,
  findLoggedOff,
  NO_TURN,
  topicOf,
  updateTerminal,
  type CommandState,
  type Output,
  type Pending,
  type Script,
  type Terminal,
} from './terminals';
