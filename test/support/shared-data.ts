import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));
const root = resolve(projectRoot, process.env.ALLOT_TEST_DATA ?? '../shared');

/** For `describe.skipIf(noSharedData)`: the FCC's files and the reference values are not in the repository. */
export const noSharedData = !existsSync(join(root, 'data', 'm3.seq'));

export const shared = (...parts) => join(root, ...parts);
