import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot } from '../support/shared-data.js';

const LAYERS = [
  'common',
  'runtime',
  'geo',
  'groundwave',
  'study',
  'solve',
  'rules',
  'service',
  'verify',
  'planning',
  'explain',
  'siting',
  'report',
  'amend',
  'store',
  'jobs',
  'index.ts',
  'cli',
];

const sourceOf = (file) => readFileSync(`${projectRoot}/src/${file}`, 'utf8');
const imports = new Map(
  readdirSync(`${projectRoot}/src`, { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => {
      const found = sourceOf(file).matchAll(/(?:from |import\()'(\.[^']+)\.js'/g);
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

it('the checker of certificates shares no code with the solver or the screen, even by way of other files', () => {
  const reached = new Set([...imports.keys()].filter((file) => file.startsWith('verify/')));
  for (const file of reached) for (const target of imports.get(file) ?? []) reached.add(target);
  expect([...reached].filter((file) => /^solve\/|^rules\/.*screen/.test(file))).toEqual([]);
});

it('planning and report touch no file, but for the script and styles that ship with the report', () => {
  const touching = [...imports.keys()].filter(
    (file) => /^(planning|report)\//.test(file) && /'node:fs/.test(sourceOf(file)),
  );
  expect(touching).toEqual(['report/html/assets.ts']);
});

it('no file imports itself by way of others', () => {
  const left = new Map(imports);
  for (let before = Infinity; left.size < before; ) {
    before = left.size;
    for (const [file, targets] of left) if (!targets.some((target) => left.has(target))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});
