import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { DIST } from '../../src/runtime/bundle.js';
import { WorkerPool } from '../../src/runtime/pool.js';
import { folderWith } from '../support/folders.js';

it.each([
  ['have too little memory', { module: 'rules/screen-worker.js', heapLimitMb: 3 }, /memory/],
  ['cannot load their module', { module: 'no-such-worker.js' }, /no-such-worker/],
])('tasks fail, and do not wait for ever, when the workers %s', async (_, options, reason) => {
  const pool = new WorkerPool({ threads: 1, workerData: undefined, ...options });
  const results = await Promise.allSettled([pool.runToEnd({}), pool.runToEnd({})]);
  await pool.close();
  expect(results.map((result) => result.reason.message)).toEqual([0, 1].map(() => expect.stringMatching(reason)));
});

// V8's own hooks start a compilation that is slow, for its many branches, and allocates only near its end.
const COMPILING_WORKER = `
  const names = Array.from({ length: 300 }, (_, i) => 'v' + i);
  const steps = names.map((name) => 'let ' + name + ' = 0; if (x & 1) ' + name + ' = x;').join('');
  const slow = new Function('const c = { v: 1.5 }; return (x) => {' + steps + 'return ' + names.join('+') + '+ c.v; }')();
  export default async () => {
    %PrepareFunctionForOptimization(slow);
    slow(1) + slow(2);
    await new Promise((resolve) => setTimeout(resolve, 20));
    %OptimizeFunctionOnNextCall(slow, 'concurrent');
    return slow(1);
  };`;

it('the process outlives workers that are stopped while V8 optimizes their code', () => {
  const worker = pathToFileURL(join(folderWith({ 'worker.mjs': COMPILING_WORKER }), 'worker.mjs'));
  const program = `
    const { WorkerPool } = await import('${new URL('runtime/pool.js', DIST)}');
    for (let i = 0; i < 5; i++) {
      const pool = new WorkerPool({ module: '${worker}', threads: 1, heapLimitMb: 48 });
      await pool.runToEnd({});
      await pool.close();
    }`;
  // With a young generation larger than the old, V8 always takes the heap to be near its limit.
  const flags = ['--min-semi-space-size=64', '--max-semi-space-size=64', '--allow-natives-syntax'];
  const child = spawnSync(process.execPath, [...flags, '--input-type=module', '--eval', program], { encoding: 'utf8' });
  expect(child).toMatchObject({ status: 0, stderr: '' });
});
