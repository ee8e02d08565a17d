/** The page's script and style sheet, read from the package so that they can be written into the report. */

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { BAND_KHZ } from '../../study/rule-settings.js';
import { channelColours } from '../palette.js';

/** The same from `src/report/html` and from `dist/report/html`. */
const PACKAGE_ROOT = new URL('../../../', import.meta.url);
const ENTRY = new URL('dist/page/report/html/page/main.js', PACKAGE_ROOT).href;

/** A browser hashes an inline script or style after it has turned CRLF into LF. */
function read(path: string, base: URL | string = PACKAGE_ROOT): string {
  return readFileSync(new URL(path, base), 'utf8').replaceAll('\r\n', '\n');
}

/** A batch writes a hundred pages from the same files. */
const kept = new Map<string, string>();

function once(key: string, make: () => string): string {
  const text = kept.get(key) ?? make();
  kept.set(key, text);
  return text;
}

export function builtAsset(name: string): string {
  return read(`dist/assets/${name}`);
}

/** A d3 package is found as Node finds it, wherever it is installed. Its UMD build can be loaded as CommonJS. */
function moduleUrl(specifier: string, importer: string): string {
  if (specifier.startsWith('.')) return new URL(specifier, importer).href;
  return new URL(`../dist/${specifier}.min.js`, pathToFileURL(createRequire(importer).resolve(specifier))).href;
}

/** The build compiles `page/` and what it imports to CommonJS in `dist/page`. Each module becomes one function. */
function joinModules(): string {
  const urls = [ENTRY];
  const modules: string[] = [];
  for (const url of urls) {
    const source = read(url).replace(/\brequire\("([^"]+)"\)/g, (_, specifier: string) => {
      const target = moduleUrl(specifier, url);
      if (!urls.includes(target)) urls.push(target);
      return `require(${urls.indexOf(target)})`;
    });
    const licence = url.endsWith('.min.js') ? `/*\n${read('../LICENSE', url)}*/\n` : '';
    modules.push(`(exports, require, module) => {\n${licence}${source}\n}`);
  }
  return `{
const modules = [${modules.join(',\n')}];
const loaded = [];
const require = (id) => {
  if (!loaded[id]) modules[id]((loaded[id] = {}), require, {});
  return loaded[id];
};
require(0);
}`;
}

export function pageScript(): string {
  return once(ENTRY, joinModules);
}

export function pageStyle(sheets: readonly string[]): string {
  const channels = BAND_KHZ.map((khz) => {
    const { fill, ink } = channelColours(khz);
    return `.khz-${khz} { --fill: ${fill}; --on-fill: ${ink}; }`;
  });
  return [...channels, ...sheets.map((name) => once(name, () => read(`src/report/html/style/${name}.css`)))].join('\n');
}
