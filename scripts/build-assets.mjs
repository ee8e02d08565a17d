// @ts-check
// Makes what dist/ needs besides the compiled TypeScript. An asset is made again only when its sources have changed.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @typedef {{ file: string, sources: string[], make: (file: string) => Promise<void> }} Asset */

const root = fileURLToPath(new URL('..', import.meta.url));
const ASSEMBLY = 'src/solve/assembly';

/** The TypeScript under a folder, at any depth. */
function sourcesIn(/** @type {string} */ folder) {
  const names = readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' });
  return names.filter((name) => name.endsWith('.ts')).map((name) => `${folder}/${name.replaceAll('\\', '/')}`);
}

/**
 * What a function of the product returns. It may rest on its own folder, and on runtime/assets.ts.
 * @param {string} file
 * @param {string} module
 * @param {string} name
 * @returns {Asset}
 */
function computed(file, module, name) {
  return {
    file,
    sources: [...sourcesIn(`src/${dirname(module)}`), 'src/runtime/assets.ts'],
    make: async (path) => writeFileSync(path, (await import(`../dist/${module}.js`))[name]()),
  };
}

/** @type {Asset[]} */
const ASSETS = [
  {
    file: 'dist/assets/solver.wasm',
    sources: sourcesIn(ASSEMBLY),
    async make(file) {
      const { main } = await import('assemblyscript/asc');
      const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];
      const { error, stderr } = await main([`${ASSEMBLY}/index.ts`, '--baseDir', root, '--outFile', file, ...flags]);
      if (error) throw new Error(`${error.message}\n${stderr}`);
    },
  },
  computed('dist/geo/borders.json', 'geo/atlas', 'bordersJson'),
  computed('dist/assets/coast-edges.bin', 'geo/coastline', 'coastEdgesAsset'),
  computed('dist/assets/coast-index.bin', 'geo/coastline', 'coastIndexAsset'),
  computed('dist/assets/territories.bin', 'geo/states', 'territoriesAsset'),
  computed('dist/assets/curves.bin', 'groundwave/curve', 'curvesAsset'),
  {
    ...computed('dist/assets/geography.json', 'report/html/map/geography', 'geographyAsset'),
    sources: ['src/report/html/map/geography.ts', 'src/report/html/common/panels.ts', 'src/geo/atlas.ts'],
  },
  {
    file: 'dist/bundle/allot.js',
    sources: [...sourcesIn('src'), 'scripts/bundle.mjs'],
    make: async () => (await import('./bundle.mjs')).bundle(sourcesIn('src')),
  },
];

for (const { file, sources, make } of ASSETS) {
  const hash = createHash('sha256').update(process.version).update(String(make));
  for (const source of [...sources, 'package-lock.json']) hash.update(readFileSync(join(root, source)));
  const [path, stamp, digest] = [join(root, file), join(root, `${file}.stamp`), hash.digest('hex')];
  if (existsSync(path) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) continue;
  mkdirSync(dirname(path), { recursive: true });
  await make(path);
  writeFileSync(stamp, digest);
}
