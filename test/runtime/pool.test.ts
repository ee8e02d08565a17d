import { expect, it } from 'vitest';
import { WorkerPool } from '../../src/runtime/pool.js';

it.each([
  ['have too little memory', { module: 'rules/screen-worker.js', heapLimitMb: 3 }, /memory/],
  ['cannot load their module', { module: 'no-such-worker.js' }, /no-such-worker/],
])('tasks fail, and do not wait for ever, when the workers %s', async (_, options, reason) => {
  const pool = new WorkerPool({ threads: 1, workerData: undefined, ...options });
  const results = await Promise.allSettled([pool.runToEnd({}), pool.runToEnd({})]);
  await pool.close();
  expect(results.map((result) => result.reason.message)).toEqual([0, 1].map(() => expect.stringMatching(reason)));
});
