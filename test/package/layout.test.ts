import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot } from '../support/shared-data.js';

const LAYERS = [
  'runtime',
  'geo',
  'groundwave',
  'study',
  'solve',
  'rules',
  'planning',
  'explain',
  'report',
  'index.ts',
  'cli',
];

const imports = new Map(
  readdirSync(`${projectRoot}/src`, { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => {
      const found = readFileSync(`${projectRoot}/src/${file}`, 'utf8').matchAll(/(?:from |import\()'(\.[^']+)\.js'/g);
      return [file, [...found].map(([, path]) => `${posix.join(posix.dirname(file), path)}.ts`)];
    }),
);
const pairs = [...imports].flatMap(([file, targets]) => targets.map((target) => [file, target]));
const layerOf = (file) => LAYERS.indexOf(file.split('/')[0]);

it('imports point one way, and the solver knows nothing of radio or files', () => {
  expect(pairs.length).toBeGreaterThan(100);
  expect(pairs.filter(([file, target]) => layerOf(target) > layerOf(file) || layerOf(target) < 0)).toEqual([]);
  expect(pairs.filter(([file, target]) => file.startsWith('solve/') && !/^(solve|runtime)\//.test(target))).toEqual([]);
});

it('no file imports itself by way of others', () => {
  const left = new Map(imports);
  for (let before = Infinity; left.size < before; ) {
    before = left.size;
    for (const [file, targets] of left) if (!targets.some((target) => left.has(target))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});
