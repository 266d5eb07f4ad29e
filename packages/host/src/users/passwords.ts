import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { KeyedMutex } from '@zsandbox/platform/async';

const COST = 16_384;
/** Node has four threads for this and for the disk, and a flood of sign-ins must not take them all. */
const LANES = 2;

const lanes = new KeyedMutex();
let turn = 0;

function derive(password: string, salt: string, cost: number): Promise<Buffer> {
  const run = (): Promise<Buffer> =>
    new Promise((resolve, reject) => {
      scrypt(password, salt, 32, { N: cost }, (error, key) => (error ? reject(error) : resolve(key)));
    });
  return lanes.run(String(turn++ % LANES), run);
}

/** Gives `scrypt$<cost>$<salt>$<key>`. */
export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('base64url');
  return ['scrypt', COST, salt, (await derive(password, salt, COST)).toString('base64url')].join('$');
}

/** Without a hash, as for an unknown user, it takes just as long to say no. */
export async function verifyPassword(password: string, hash = `scrypt$${COST}$$`): Promise<boolean> {
  const [, cost, salt = '', key = ''] = hash.split('$');
  const [derived, expected] = [await derive(password, salt, Number(cost)), Buffer.from(key, 'base64url')];
  return derived.length === expected.length && timingSafeEqual(derived, expected);
}
