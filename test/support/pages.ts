import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from './shared-data.js';

export const page = (name) => readFileSync(join(projectRoot, name), 'utf8');

/** A page's fenced code, in order. */
export const blocks = (name) =>
  [...page(name).matchAll(/```(\w+)\n(.*?)```/gs)].map(([, language, text]) => ({ language, text }));
