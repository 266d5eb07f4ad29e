export {
  ADMINISTRATOR,
  findGid,
  findUid,
  findUser,
  homeOf,
  identityOf,
  Names,
  userKey,
  type Account,
} from './accounts';
export { hashPassword, verifyPassword } from './passwords';
export { addAccount, removeAccount, updateAccount, type NewAccount } from './registry';
