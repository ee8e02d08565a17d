import { join } from 'node:path';
import { defineCommand } from '../command.js';
import { EXIT, print } from '../terminal.js';

/** Double quotation marks work in the shells of every system. */
function asArgument(path: string): string {
  return /^[\w./\\:-]+$/.test(path) ? path : `"${path}"`;
}

export const initCommand = defineCommand({
  usage: 'init <dir>',
  summary: 'Write a small made-up study to start from',
  positionals: { dir: 'The folder to write to. No file in it is replaced' },
  flags: {},
  async run({ dir }) {
    const { GOING_LIVE, writeStarterStudy } = await import('../../jobs/init.js');
    const names = await writeStarterStudy(dir);
    const lines = [
      `Wrote a made-up study in ${dir}: ${names.join(', ')}. Try it:`,
      '',
      `  allot validate ${asArgument(dir)}`,
      `  allot plan ${asArgument(dir)} --out ${asArgument(join(dir, 'plan'))}`,
      '',
      GOING_LIVE,
    ];
    await print(lines.join('\n'));
    return EXIT.done;
  },
});
