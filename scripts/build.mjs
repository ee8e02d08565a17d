// Compiles src/ to dist/. Installs the dependencies first when they are missing, so that
// `npm start` and `npm test` work on a fresh clone.
import { execFileSync, execSync } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
// Standard output stays clean, because `npm pack --json` runs this script.
const options = { cwd: root, stdio: ['ignore', 2, 2] };

// npm hands its own flags down through the environment, but those of `npm install -g` or `npm pack --dry-run` are not
// meant for this install.
const HERE_AND_NOW = '--global=false --location=project --prefix=. --dry-run=false --package-lock=true';

try {
  if (!existsSync(tsc)) execSync(`npm ci ${HERE_AND_NOW} --include=dev --ignore-scripts --no-audit --no-fund`, options);
  // The report's script runs in a browser, so it is a project of its own. Build mode skips one that is up to date.
  execFileSync(process.execPath, [tsc, '--build', 'src/report/html/page', '.'], options);
} catch (error) {
  process.exit(error.status ?? 1);
}
(await import('../dist/geo/atlas.js')).extractBorders();
chmodSync(join(root, 'dist', 'cli', 'main.js'), 0o755);
