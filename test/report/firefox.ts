/**
 * Drives the machine's own Firefox, which Playwright cannot: it needs a patched build, or a newer one than the ESR.
 * Firefox speaks WebDriver's commands over Marionette, which is JSON on a socket, each message after its length.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { delimiter, join } from 'node:path';
import { vi } from 'vitest';
import { folderWith } from '../support/folders.js';

const folders = (process.env.PATH ?? '').split(delimiter);
export const firefoxPath =
  process.env.ALLOT_FIREFOX ||
  ['firefox-esr', 'firefox', 'firefox.exe'].flatMap((name) => folders.map((each) => join(each, name))).find(existsSync);
if (!firefoxPath)
  console.warn('The Firefox tests are skipped: put Firefox on PATH, or give its path in ALLOT_FIREFOX.');

async function* messagesOf(socket) {
  let bytes = Buffer.alloc(0);
  for await (const chunk of socket) {
    bytes = Buffer.concat([bytes, chunk]);
    const start = bytes.indexOf(':') + 1;
    // One command is sent at a time, so nothing follows its answer.
    if (start === 0 || bytes.length < start + Number(bytes.toString('latin1', 0, start - 1))) continue;
    yield JSON.parse(bytes.toString('utf8', start));
    bytes = Buffer.alloc(0);
  }
}

export async function launchFirefox() {
  // With port 0 it takes a free one, and writes it into its profile.
  const profile = folderWith({ 'user.js': 'user_pref("marionette.port", 0);' });
  const child = spawn(firefoxPath, ['--headless', '--marionette', '--no-remote', '--profile', profile], {
    stdio: 'ignore',
  });
  const exited = once(child, 'exit');
  const close = () => child.kill() && exited;
  try {
    const readPort = () => Number(readFileSync(join(profile, 'MarionetteActivePort'), 'utf8'));
    const socket = connect(
      await vi.waitUntil(() => existsSync(join(profile, 'MarionetteActivePort')) && readPort(), 60_000),
      '127.0.0.1',
    );
    const messages = messagesOf(socket);
    await messages.next();
    const send = async (command, parameters = {}) => {
      const text = JSON.stringify([0, 0, `WebDriver:${command}`, parameters]);
      socket.write(`${Buffer.byteLength(text)}:${text}`);
      const [, , error, result] = (await messages.next()).value;
      if (error) throw new Error(`${command}: ${error.message}`);
      return result?.value;
    };
    await send('NewSession');
    const element = async (value) => Object.values(await send('FindElement', { using: 'css selector', value }))[0];
    return {
      send,
      close,
      click: async (selector) => send('ElementClick', { id: await element(selector) }),
      type: async (selector, text) => send('ElementSendKeys', { id: await element(selector), text }),
      text: async (selector) => (await send('GetElementText', { id: await element(selector) })).replace(/\s+/g, ' '),
      evaluate: (expression) => send('ExecuteScript', { script: `return ${expression}`, args: [] }),
    };
  } catch (error) {
    await close();
    throw error;
  }
}
