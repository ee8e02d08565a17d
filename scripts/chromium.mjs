// Finds and starts the machine's own Chromium, for the browser tests and the README's picture.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe', 'msedge.exe'];
const folders = (process.env.PATH ?? '').split(delimiter);

export const chromiumPath =
  process.env.ALLOT_CHROMIUM || NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);

export function launchChromium() {
  if (!chromiumPath) throw new Error('No Chromium was found. Put it on PATH, or give its path in ALLOT_CHROMIUM.');
  return chromium.launch({
    executablePath: chromiumPath,
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
  });
}
