// Runs each case and its baseline in turn, and prints the ratio. `make bench CASES="get sort"` runs only those.
import { cpus, totalmem } from 'node:os';
import { bulkCases } from './cases/bulk.mjs';
import { clusterCases } from './cases/cluster.mjs';
import { growthCases } from './cases/growth.mjs';
import { requestCases } from './cases/requests.mjs';
import { Scene } from './support/scene.mjs';

const CASES = { ...requestCases, ...bulkCases, ...growthCases, ...clusterCases };

const figure = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });

/** A row is `{name, ours, unit}` with an optional `baseline`, and a goal for the ratio or else for `ours`. */
function format({ name, ours, baseline, unit, atLeast, atMost }) {
  const judged = baseline === undefined ? ours : ours / baseline;
  const met = judged >= (atLeast ?? -Infinity) && judged <= (atMost ?? Infinity);
  const goal = atLeast === undefined ? atMost && `≤ ${atMost}` : `≥ ${atLeast}`;
  const compared = baseline === undefined ? ['', ''] : [`${figure(baseline)} ${unit}`, judged.toFixed(2)];
  return `| ${[name, `${figure(ours)} ${unit}`, ...compared, goal ? `${goal}${met ? '' : ', missed'}` : ''].join(' | ')} |`;
}

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);
const unknown = wanted.find((name) => !Object.hasOwn(CASES, name));
if (unknown) {
  console.error(`There is no case ${unknown}. The cases are: ${Object.keys(CASES).join(' ')}`);
  process.exit(1);
}

console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}\n`,
);
console.log('| Case | zsandbox | Baseline | Ratio | Goal |\n|---|---|---|---|---|');
for (const name of wanted) {
  const scene = new Scene();
  try {
    for (const row of await CASES[name](scene)) console.log(format(row));
  } finally {
    await scene.clear();
  }
}
