/**
 * The command and its workers start from one script, with V8's bytecode for it, since finding and compiling some five
 * hundred modules takes longer than planning a small study. `scripts/bundle.mjs` makes both.
 */

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

/** By way of dist/, so that the path also holds when this file runs from source, as it does under test. */
export const DIST = new URL('../../dist/', import.meta.url);
export const BUNDLE_FILE = fileURLToPath(new URL('bundle/allot.js', DIST));
export const BYTECODE_FILE = fileURLToPath(new URL('bundle/allot.bytecode', DIST));

/** The bytecode's file begins with this, for the Node that made it. Any other compiles the script itself. */
export const BYTECODE_MARK = Buffer.from(`${process.version} ${process.platform} ${process.arch}\n`);

const IS_NODE_20 = process.versions.node.startsWith('20.');

/**
 * Node 20 takes a stopped worker off its books before the worker's optimizing compiler has ended. If the compiler then
 * asks for a task to mark the heap, the whole process aborts. Without such tasks, allocation drives the marking.
 */
export const POOL_FLAGS = IS_NODE_20 ? ['--no-incremental-marking-task'] : [];

/**
 * The command's own, and so those that the bytecode is made under. Left to itself, V8 spends two fifths of a short run's
 * processor time on compiling, and wins less than that back.
 */
export const V8_FLAGS = [
  ...POOL_FLAGS,
  '--max-inlined-bytecode-size-cumulative=200',
  '--no-turbo-loop-peeling',
  // Optimize later. Newer versions have a cheap compiler for the wait, and do not know this flag.
  ...(IS_NODE_20 ? ['--interrupt-budget=400000'] : []),
].join(' ');

/** The script's value. It gives a loader for each module that a process or a worker starts from. */
type Bundle = (require: NodeJS.Require, dist: URL) => Promise<Partial<Record<string, () => Promise<unknown>>>>;

/** `module` is relative to dist/. One that is not an entry of the bundle is imported in the usual way. */
export async function importQuickly(module: string): Promise<unknown> {
  const file = readFileSync(BYTECODE_FILE);
  const isOwn = BYTECODE_MARK.equals(file.subarray(0, BYTECODE_MARK.length));
  const options = { filename: BUNDLE_FILE, cachedData: isOwn ? file.subarray(BYTECODE_MARK.length) : undefined };
  const bundle: Bundle = new Script(readFileSync(BUNDLE_FILE, 'latin1'), options).runInThisContext();
  const entries = await bundle(createRequire(BUNDLE_FILE), DIST);
  return entries[module]?.() ?? import(new URL(module, DIST).href);
}
