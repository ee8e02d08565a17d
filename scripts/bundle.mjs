// @ts-check
// Joins the command, its workers and the packages that they import into the script that src/runtime/bundle.ts runs.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { rolldown } from 'rolldown';
import { BUNDLE_FILE, BYTECODE_FILE, BYTECODE_MARK, DIST, V8_FLAGS } from '../dist/runtime/bundle.js';

const dist = fileURLToPath(DIST);
const [ENTRIES, HOSTED, LAZY_WIDTH] = ['\0entries', '\0hosted:', '\0width:'];
/** Piscina starts its workers from a file of its own. */
const UNBUNDLED = ['piscina'];
const PACKAGE_FOLDER = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/;

const posix = (/** @type {string} */ path) => path.replaceAll('\\', '/');

const isOwn = (/** @type {string} */ file) => !relative(dist, file).startsWith('..');

/** Code for a file's `import.meta.url`. yargs needs its own only to find translations, which are switched off. */
function urlOf(/** @type {string} */ file) {
  return `new URL('${posix(relative(dist, isOwn(file) ? file : BUNDLE_FILE))}', hostDist).href`;
}

/**
 * @param {string[]} modules
 * @returns {import('rolldown').Plugin}
 */
function asScript(modules) {
  return {
    name: 'as-script',
    async resolveId(source, importer, { kind }) {
      if (source === ENTRIES) return source;
      if (isBuiltin(source) || UNBUNDLED.includes(source)) return HOSTED + source;
      if (source !== 'string-width' || kind === 'require-call') return undefined;
      return LAZY_WIDTH + (await this.resolve(source, importer))?.id;
    },
    load(id) {
      if (id.startsWith(HOSTED)) return `module.exports = hostRequire('${id.slice(HOSTED.length)}');`;
      // yargs lays out the help on every run, and string-width sets up Unicode's tables as it loads.
      if (id.startsWith(LAZY_WIDTH)) {
        const real = `require(${JSON.stringify(id.slice(LAZY_WIDTH.length))}).default`;
        return `export default (text, options) => (/^[ -~]*$/.test(text) ? text.length : ${real}(text, options));`;
      }
      if (id !== ENTRIES) return undefined;
      const loader = (/** @type {string} */ module) => `import(${JSON.stringify(join(dist, module))})`;
      return modules.map((module) => `hostEntries['${module}'] = () => ${loader(module)};`).join('\n');
    },
    transform: {
      filter: { code: 'import.meta.' },
      handler: (code, id) =>
        code.replaceAll('import.meta.url', urlOf(id)).replaceAll('import.meta.resolve', 'hostRequire.resolve'),
    },
  };
}

/** The licences of the packages whose code is in the script. */
function licences(/** @type {string[]} */ files) {
  const foreign = files.filter((file) => !file.startsWith('\0') && !isOwn(file));
  const folders = new Set(foreign.flatMap((file) => PACKAGE_FOLDER.exec(posix(file)) ?? []));
  const texts = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
  });
  return texts.join('\n\n');
}

/** One character beyond ASCII would make V8 decode the whole script, and hold it at two bytes a character. */
function inAscii(/** @type {string} */ code) {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Of every function, where V8 would compile each only when it is first called. */
function bytecodeOf(/** @type {string} */ source) {
  setFlagsFromString(V8_FLAGS);
  setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename: BUNDLE_FILE });
  // The bytecode is accepted only under the flags that hold when it is written.
  setFlagsFromString('--lazy');
  return Buffer.concat([BYTECODE_MARK, script.createCachedData()]);
}

/** @param {string[]} sources The files of src/, since dist/ may still hold what was compiled from a deleted one. */
export async function bundle(sources) {
  const workers = sources.filter((file) => /(^|[/-])worker\.ts$/.test(file) && !file.includes('runtime/'));
  const modules = ['cli/program.js', ...workers.map((file) => file.replace(/^src\/(.*)\.ts$/, '$1.js'))];
  const build = await rolldown({
    input: ENTRIES,
    platform: 'neutral',
    resolve: { conditionNames: ['node', 'default'], mainFields: ['module', 'main'] },
    logLevel: 'silent',
    optimization: { inlineConst: { mode: 'all', pass: 3 } },
    plugins: [asScript(modules)],
  });
  const { output } = await build.generate({
    format: 'esm',
    codeSplitting: false,
    strictExecutionOrder: true,
    comments: false,
  });
  await build.close();
  const [{ code, moduleIds }] = output;
  const body = inAscii(code.replace(/^export \{\s*\};$/m, ''));
  const source = `(async function (hostRequire, hostDist) {\n'use strict';\nconst hostEntries = {};\n${body}\nreturn hostEntries;\n})`;
  const bytecode = bytecodeOf(source);
  mkdirSync(dirname(BUNDLE_FILE), { recursive: true });
  writeFileSync(BUNDLE_FILE, source);
  writeFileSync(BYTECODE_FILE, bytecode);
  writeFileSync(join(dirname(BUNDLE_FILE), 'licences.txt'), licences(moduleIds));
}
