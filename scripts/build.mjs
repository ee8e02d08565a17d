// Compiles src/ to dist/. Installs the dependencies first when they are missing, so that
// `npm start`, `npm test` and `npm install -g` work on a fresh clone.
import { execFileSync, execSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, mkdirSync, realpathSync, rmSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
// Standard output stays clean, because `npm pack --json` runs this script.
const stdio = ['ignore', 2, 2];

// npm hands its own flags down through the environment, but those of `npm install -g` or `npm pack --dry-run` are not
// meant for this install.
const HERE_AND_NOW = '--global=false --location=project --prefix=. --dry-run=false --package-lock=true';

function install(cwd, which) {
  execSync(`npm ci ${which} ${HERE_AND_NOW} --ignore-scripts --no-audit --no-fund`, { cwd, stdio });
}

/**
 * To prepare a git URL, npm runs a second npm in a temporary clone. Under `install -g` that one inherits the -g, and
 * puts a link to the clone in place of the folder that the first is filling, dependencies and all. The clone is then
 * deleted (github.com/npm/cli/issues/4148). This gives that link, if it has been made.
 */
function strayGlobalLink() {
  const {
    _PACOTE_NO_PREPARE_: preparingGitUrl,
    npm_config_global_prefix: prefix,
    npm_package_name: name,
  } = process.env;
  if (!preparingGitUrl || !prefix || !name) return undefined;
  const path = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  return existsSync(path) && realpathSync(path) === realpathSync(root) ? path : undefined;
}

/** The first npm unpacks the package itself into the folder afterwards. */
function restoreDependencies(folder) {
  for (const file of ['package.json', 'package-lock.json']) copyFileSync(join(root, file), join(folder, file));
  install(folder, '--omit=dev --include=prod');
  rmSync(join(folder, 'package-lock.json'));
}

try {
  const globalFolder = strayGlobalLink();
  if (globalFolder) {
    unlinkSync(globalFolder);
    mkdirSync(globalFolder);
  }
  if (!existsSync(tsc)) install(root, '--include=dev');
  // The report's script runs in a browser, so it is a project of its own. Build mode skips one that is up to date.
  execFileSync(process.execPath, [tsc, '--build', 'src/report/html/page', '.'], { cwd: root, stdio });
  if (globalFolder) restoreDependencies(globalFolder);
} catch (error) {
  if (error.status === undefined) throw error;
  process.exit(error.status ?? 1);
}
await import('./build-assets.mjs');
chmodSync(join(root, 'dist', 'cli', 'main.js'), 0o755);
