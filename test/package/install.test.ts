/** The package as others get it. Needs the npm registry, or a warm npm cache. */
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { readJson } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { blocks } from '../support/pages.js';
import { projectRoot } from '../support/shared-data.js';

const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
);
const run = (cwd, file, ...args) => execFileSync(file, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const npm = (cwd, ...args) => run(cwd, process.execPath, process.env.npm_execpath, ...args);

const PROGRAM = `
import { check, DEMO_STUDY, loadStudy, type Plan, plan } from 'am-allot';

const demo = await loadStudy(DEMO_STUDY);
const study = { ...demo, candidates: demo.candidates.slice(0, 8) };
const result: Plan = await plan(study, { solver: 'highs', effort: 5 });
const entries = result.allotments.map(({ candidate, khz }) => ({ id: candidate.id, khz }));
console.log(result.status, check(study, entries).violations.length, result.warnings.length);
// @ts-expect-error: only real types refuse this
export const wrong = () => plan(study, { objective: 'most' });
`;

/** A copy of the work tree as a repository of its own, so that building there cannot disturb other tests. */
function freshRepository() {
  const folder = folderWith();
  const files = run(projectRoot, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files)
    if (file && existsSync(join(projectRoot, file))) cpSync(join(projectRoot, file), join(folder, file));
  run(folder, 'git', 'init', '-q');
  run(folder, 'git', 'add', '-A');
  run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'Test');
  return folder;
}

/** Runs lines as a user would type them, with a scratch folder for what npm installs globally. */
function shellIn(cwd) {
  const prefix = folderWith();
  const PATH = [join(prefix, 'bin'), prefix, env.PATH].join(delimiter);
  const own = { ...env, PATH, npm_config_prefix: prefix, npm_config_prefer_offline: 'true', npm_config_audit: 'false' };
  return (line) => execSync(line, { cwd, env: own, encoding: 'utf8', stdio: 'pipe' });
}

function readmeCommands() {
  const lines = blocks('README.md').flatMap(({ language, text }) => (language === 'sh' ? text.split('\n') : []));
  return lines.map((line) => line.replace(/(^|\s+)#.*/, '')).filter(Boolean);
}

function expectToWork(source) {
  const folder = folderWith({ 'package.json': { type: 'module' }, 'program.ts': PROGRAM });
  npm(folder, 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  npm(folder, 'exec', '--no', '--', 'allot', 'plan', '--effort', '1');
  expect(readJson(folder, 'outputs', 'demo', 'summary.json')).toMatchObject({
    study: 'Demo',
    annexN: false,
    warnings: [],
  });
  run(
    folder,
    process.execPath,
    join(projectRoot, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    'program.ts',
  );
  expect(run(folder, process.execPath, 'program.js')).toBe('optimal 0 0\n');
}

const wanted = process.env.CI || process.env.ALLOT_TEST_INSTALL;

describe.skipIf(!wanted)('installed afresh (when CI or ALLOT_TEST_INSTALL is set)', { timeout: 900_000 }, () => {
  const repository = wanted && freshRepository();

  it("by the README's own commands", () => {
    const install = 'npm install -g .';
    const commands = readmeCommands();
    expect(commands).toEqual(expect.arrayContaining([install, 'npm start', expect.stringMatching(/^allot plan/)]));
    // The install goes first, as it must work before anything has been built. The tests are running already.
    const others = commands.filter((line) => line !== install && !/^npm (test|run bench)/.test(line));
    const shell = shellIn(repository);
    for (const line of [install, ...others]) shell(line);
    expect(readJson(repository, 'outputs', 'demo', 'summary.json').study).toBe('Demo');
  });

  it('from a tarball that carries only what it needs', () => {
    const [{ filename, files }] = Object.values(JSON.parse(npm(repository, 'pack', '--json')));
    const needed =
      /^(dist\/.*\.(js|d\.ts|wasm)|dist\/assets\/[\w-]+\.(bin|json)|dist\/bundle\/(allot\.bytecode|licences\.txt)|dist\/geo\/borders\.json|src\/report\/html\/style\/\w+\.css|inputs\/.*|README\.md|package\.json)$/;
    expect(files.map(({ path }) => path).filter((path) => !needed.test(path))).toEqual([]);
    expectToWork(join(repository, filename));
  });

  // It costs a second whole install and build, so CI does without it.
  it.skipIf(!process.env.ALLOT_TEST_INSTALL)('globally, from a git URL (when ALLOT_TEST_INSTALL is set)', () => {
    const folder = folderWith();
    const shell = shellIn(folder);
    shell(`npm install -g "git+${pathToFileURL(repository)}"`);
    shell('allot init study');
    shell('allot plan study --out plan');
    expect(readJson(folder, 'plan', 'summary.json')).toMatchObject({ status: 'optimal', run: { resumed: false } });
  });
});
