import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { settleDrafts, writeFiles } from '../../src/store/files.js';
import { folderWith } from '../support/folders.js';

/** `beforeRename` may throw, as Windows does for a file that is open, or never return, as in a killed process. */
const disk = vi.hoisted(() => ({ beforeRename: (_from, _to) => {}, hasLinks: true }));
vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));
vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  const rename = async (from, to) => {
    await disk.beforeRename(from, to);
    return real.rename(from, to);
  };
  return { ...real, rename, link: (from, to) => (disk.hasLinks ? real.link(from, to) : Promise.reject(held())) };
});
beforeEach(() => void Object.assign(disk, { beforeRename: () => {}, hasLinks: true }));

const held = () => Object.assign(new Error('held'), { code: 'EPERM', syscall: 'rename' });
const failWhen = (holds) => {
  disk.beforeRename = (from, to) => holds(from, to) && Promise.reject(held());
};
const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder)
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );
const keptIn = ({ message }) => /are all in (.*?Z)\./.exec(message)[1];

const OLD = { a: 'old a', c: 'old c', d: 'old d', stale: 'old stale' };
const NEW = { a: 'new a', b: 'new b', c: 'new c', d: 'new d' };
const write = (folder, options) => writeFiles(folder, { ...NEW, stale: undefined }, options);

describe('a set of files', () => {
  it('replaces the earlier one, and leaves nothing else', async () => {
    const folder = folderWith(OLD);
    await write(folder);
    expect([filesIn(folder), readdirSync(folder)]).toEqual([NEW, Object.keys(NEW)]);
  });

  it.each(Object.keys(NEW).flatMap((name) => [true, false].map((hasLinks) => ({ name, hasLinks }))))(
    'is kept aside, and the earlier one whole, when $name is held open (hard links: $hasLinks)',
    async ({ name, hasLinks }) => {
      const folder = folderWith(OLD);
      disk.hasLinks = hasLinks;
      failWhen((_, to) => to === join(folder, name));
      const error = await write(folder).catch((thrown) => thrown);
      expect(error.problems).toMatchObject([{ file: join(folder, name), message: /as they were/ }]);
      await settleDrafts(folder);
      expect([filesIn(folder), filesIn(keptIn(error))]).toEqual([OLD, NEW]);
    },
  );

  it('says so when the earlier one cannot be put back', async () => {
    const folder = folderWith(OLD);
    failWhen((from, to) => basename(to) === 'd' || (basename(to) === 'c' && basename(dirname(from)) === 'old'));
    const error = await write(folder, { keepOnFailure: false }).catch((thrown) => thrown);
    expect(error.message).toContain('The folder is mixed: c could not be changed back.');
    expect([filesIn(folder), filesIn(keptIn(error))]).toEqual([{ ...OLD, c: 'new c' }, NEW]);
  });

  it('waits out a file that is held for a moment', async () => {
    const folder = folderWith(OLD);
    let failures = 2;
    failWhen(() => failures-- > 0);
    await write(folder);
    expect(filesIn(folder)).toEqual(NEW);
  });

  it('that was cut off among its renames is finished by the next run', async () => {
    const folder = folderWith(OLD);
    await new Promise((cutOff) => {
      disk.beforeRename = (_, to) => basename(to) === 'c' && new Promise(() => cutOff());
      write(folder);
    });
    expect(filesIn(folder)).toMatchObject({ a: 'new a', c: 'old c' });
    disk.beforeRename = () => {};
    await settleDrafts(folder);
    expect([filesIn(folder), readdirSync(folder)]).toEqual([NEW, Object.keys(NEW)]);
  });
});
