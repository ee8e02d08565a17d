/** The page's script and style sheet, read from the package so that they can be written into the report. */

import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { BAND_KHZ } from '../../study/rule-settings.js';
import { channelColours } from '../palette.js';

/** The same from `src/report/html` and from `dist/report/html`. */
const PACKAGE_ROOT = new URL('../../../', import.meta.url);
const ENTRY = 'report/html/page/main.js';
const STYLE_SHEETS = ['page', 'map', 'print'];

/** A browser hashes an inline script or style after it has turned CRLF into LF. */
function read(path: string): string {
  return readFileSync(new URL(path, PACKAGE_ROOT), 'utf8').replaceAll('\r\n', '\n');
}

/** The build compiles `page/` and what it imports to CommonJS in `dist/page`. Each module becomes one function. */
export function pageScript(): string {
  const paths = [ENTRY];
  const modules: string[] = [];
  for (const path of paths) {
    const source = read(`dist/page/${path}`).replace(/\brequire\("([^"]+)"\)/g, (_, specifier: string) => {
      const target = posix.join(posix.dirname(path), specifier);
      if (!paths.includes(target)) paths.push(target);
      return `require(${paths.indexOf(target)})`;
    });
    modules.push(`(exports, require) => {\n${source}}`);
  }
  return `{
const modules = [${modules.join(',\n')}];
const loaded = [];
const require = (id) => {
  if (!loaded[id]) modules[id]((loaded[id] = {}), require);
  return loaded[id];
};
require(0);
}`;
}

export function pageStyle(): string {
  const channels = BAND_KHZ.map((khz) => {
    const { fill, ink } = channelColours(khz);
    return `.khz-${khz} { --fill: ${fill}; --on-fill: ${ink}; }`;
  });
  return [...channels, ...STYLE_SHEETS.map((name) => read(`src/report/html/style/${name}.css`))].join('\n');
}
