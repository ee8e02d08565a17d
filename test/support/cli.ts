import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { projectRoot } from './shared-data.js';

export const command = join(projectRoot, 'dist', 'cli', 'main.js');

/** Starts the built command. `done` resolves to its exit status and what it printed. */
export function start(args, options = {}) {
  const child = spawn(process.execPath, [...(options.nodeFlags ?? []), command, ...args.map(String)], options);
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      printed[stream] += text;
    });
  }
  const done = new Promise((resolve) => child.on('close', (status, signal) => resolve({ status, signal, ...printed })));
  return { child, printed, done };
}

export const allot = (...args) => start(args).done;

export const parseCsv = (text) => parse(text, { columns: true });
export const readCsv = (...path) => parseCsv(readFileSync(join(...path), 'utf8'));
export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
