import * as z from 'zod';
import { userSchema } from '@zsandbox/platform/config';
import { clockChange } from '../control/clock';
import { journalQuery } from '../control/journal';
import { resetScope } from '../control/reset';
import { importQuery, newSnapshot } from '../control/snapshots';
import { newFault } from '../faults/fault';
import type { Operation } from './operation';

const SNAPSHOT_FILE = 'application/octet-stream';
const DELETED = { 204: { description: 'Deleted.' } };
const NO_SNAPSHOT = { 404: 'There is no such snapshot.' };
const NAME_TAKEN = { 409: 'The name is taken.' };

const user = z.object({
  userid: z.string(),
  uid: z.int(),
  groups: z.array(z.string()),
  admin: z.boolean(),
  home: z.string(),
});
const clock = z.object({ now: z.iso.datetime(), frozen: z.boolean() });
const snapshot = z.object({ name: z.string(), createdAt: z.iso.datetime(), bytes: z.int() });
const fault = z.object({ id: z.string(), ...newFault.shape, remaining: z.int().optional() });
const hostError = z.object({ id: z.string(), status: z.int(), text: z.string() });
const journalEntry = z.object({
  time: z.iso.datetime(),
  requestId: z.string(),
  userid: z.string().optional(),
  method: z.string(),
  path: z.string(),
  status: z.int(),
  ms: z.number(),
  fault: z.string().optional(),
});

const USERS: Operation[] = [
  {
    id: 'whoami',
    route: 'GET /sandbox/v1/whoami',
    summary: 'Describe the caller',
    access: 'anyone',
    answers: { 200: { description: 'The user who signed in.', json: user } },
  },
  {
    id: 'issueToken',
    route: 'POST /sandbox/v1/tokens',
    summary: 'Issue a Bearer token for the caller',
    access: 'anyone',
    answers: { 201: { description: 'The token.', json: z.object({ token: z.string() }) } },
  },
  {
    id: 'listUsers',
    route: 'GET /sandbox/v1/users',
    summary: 'List the users',
    access: 'administrators',
    answers: { 200: { description: 'By user id.', json: z.object({ users: z.array(user) }) } },
  },
  {
    id: 'addUser',
    route: 'POST /sandbox/v1/users',
    summary: 'Add a user, with a home directory on every system',
    access: 'administrators',
    body: userSchema,
    answers: { 201: { description: 'The new user.', json: user } },
    refusals: NAME_TAKEN,
  },
  {
    id: 'deleteUser',
    route: 'DELETE /sandbox/v1/users/{userid}',
    summary: 'Delete a user with their files, data sets and sessions',
    access: 'administrators',
    answers: DELETED,
    refusals: { 404: 'There is no such user.', 409: 'IBMUSER cannot be deleted.' },
  },
];

const STATE: Operation[] = [
  {
    id: 'readClock',
    route: 'GET /sandbox/v1/clock',
    summary: 'Read the sandbox clock',
    access: 'anyone',
    answers: { 200: { description: 'The clock.', json: clock } },
  },
  {
    id: 'changeClock',
    route: 'POST /sandbox/v1/clock',
    summary: 'Advance, freeze or resume the clock',
    access: 'administrators',
    body: clockChange,
    answers: { 200: { description: 'The clock after the change.', json: clock } },
  },
  {
    id: 'reset',
    route: 'POST /sandbox/v1/reset',
    summary: 'Return everything, or one user, to the seeded state',
    access: 'own',
    body: resetScope,
    answers: {
      200: {
        description: 'What was reset.',
        json: z.object({ reset: z.enum(['everything', 'user']), userid: z.string().optional() }),
      },
    },
    refusals: { 404: 'There is no such user.', 409: 'The seed cannot be applied.' },
  },
];

const SNAPSHOTS: Operation[] = [
  {
    id: 'listSnapshots',
    route: 'GET /sandbox/v1/snapshots',
    summary: 'List the snapshots',
    access: 'administrators',
    answers: { 200: { description: 'By name.', json: z.object({ snapshots: z.array(snapshot) }) } },
  },
  {
    id: 'saveSnapshot',
    route: 'POST /sandbox/v1/snapshots',
    summary: 'Save the users, files and data sets as they are at one instant',
    access: 'administrators',
    body: newSnapshot,
    answers: { 201: { description: 'The new snapshot.', json: snapshot } },
    refusals: NAME_TAKEN,
  },
  {
    id: 'restoreSnapshot',
    route: 'POST /sandbox/v1/snapshots/{name}/restore',
    summary: 'Replace the users, files and data sets with those of a snapshot',
    access: 'administrators',
    answers: { 200: { description: 'The snapshot that was restored.', json: snapshot } },
    refusals: { ...NO_SNAPSHOT, 409: 'It is of other systems, or was replaced meanwhile.' },
  },
  {
    id: 'deleteSnapshot',
    route: 'DELETE /sandbox/v1/snapshots/{name}',
    summary: 'Delete a snapshot',
    access: 'administrators',
    answers: DELETED,
    refusals: NO_SNAPSHOT,
  },
  {
    id: 'exportSnapshot',
    route: 'GET /sandbox/v1/snapshots/{name}/file',
    summary: 'Export a snapshot as one file',
    access: 'administrators',
    answers: { 200: { description: 'The file.', media: SNAPSHOT_FILE } },
    refusals: NO_SNAPSHOT,
  },
  {
    id: 'importSnapshot',
    route: 'PUT /sandbox/v1/snapshots/{name}/file',
    summary: 'Add a snapshot from an exported file',
    access: 'administrators',
    query: importQuery,
    body: SNAPSHOT_FILE,
    answers: { 201: { description: 'The new snapshot.', json: snapshot } },
    refusals: { ...NAME_TAKEN, 400: 'The file is damaged, unsound or of a newer format.' },
  },
];

const FAULTS: Operation[] = [
  {
    id: 'listFaults',
    route: 'GET /sandbox/v1/faults',
    summary: 'List the faults',
    access: 'administrators',
    answers: { 200: { description: 'Oldest first.', json: z.object({ faults: z.array(fault) }) } },
  },
  {
    id: 'addFault',
    route: 'POST /sandbox/v1/faults',
    summary: 'Add a fault with exactly one of delayMs, drop and error',
    access: 'administrators',
    body: newFault,
    answers: { 201: { description: 'The new fault.', json: fault } },
  },
  {
    id: 'clearFaults',
    route: 'DELETE /sandbox/v1/faults',
    summary: 'Delete every fault',
    access: 'administrators',
    answers: DELETED,
  },
  {
    id: 'deleteFault',
    route: 'DELETE /sandbox/v1/faults/{id}',
    summary: 'Delete a fault',
    access: 'administrators',
    answers: DELETED,
    refusals: { 404: 'There is no such fault.' },
  },
  {
    id: 'listFaultErrors',
    route: 'GET /sandbox/v1/faults/errors',
    summary: 'List the errors that a fault can answer with',
    access: 'administrators',
    answers: { 200: { description: "The host's errors.", json: z.object({ errors: z.array(hostError) }) } },
  },
];

const OBSERVATION: Operation[] = [
  {
    id: 'readJournal',
    route: 'GET /sandbox/v1/journal',
    summary: 'List the latest requests',
    access: 'own',
    query: journalQuery,
    answers: { 200: { description: 'Newest first.', json: z.object({ entries: z.array(journalEntry) }) } },
  },
  {
    id: 'clearJournal',
    route: 'DELETE /sandbox/v1/journal',
    summary: 'Empty the journal',
    access: 'administrators',
    answers: DELETED,
  },
  {
    id: 'readMetrics',
    route: 'GET /metrics',
    summary: "Read the gateway process's metrics",
    access: 'administrators',
    answers: { 200: { description: 'In the text format of Prometheus.', media: 'text/plain' } },
  },
  {
    id: 'readOpenApi',
    route: 'GET /sandbox/v1/openapi.json',
    summary: 'Read this document',
    access: 'anyone',
    answers: { 200: { description: 'OpenAPI 3.1.', json: z.looseObject({ openapi: z.string() }) } },
  },
];

/** The routes that the gateway answers itself. */
export const CONTROL_OPERATIONS = [...USERS, ...STATE, ...SNAPSHOTS, ...FAULTS, ...OBSERVATION];
