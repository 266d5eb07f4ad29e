export { blobsIn, HOLDERS, ORPHANS } from './blob-index';
export { Leases, type Deadline, type Lease, type Pool } from './leases';
export { Records, type TransactOptions } from './records';
export { Transaction } from './transaction';
