import semver from 'semver';
import { expect, it } from 'vitest';
import { readJson } from '../support/cli.js';
import { projectRoot } from '../support/shared-data.js';

it('every version of Node that the package admits is admitted by all that it installs', () => {
  const ours = readJson(projectRoot, 'package.json').engines.node;
  const packages = Object.entries(readJson(projectRoot, 'package-lock.json').packages);
  const demands = packages.flatMap(([name, { engines }]) => (engines?.node ? [[name, engines.node]] : []));
  expect(demands.map(([name]) => name)).toContain('node_modules/yargs');
  expect(demands.filter(([, range]) => !semver.subset(ours, range))).toEqual([]);
});
