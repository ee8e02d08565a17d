#!/usr/bin/env node
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { importQuickly, V8_FLAGS } from '../runtime/bundle.js';

// Once a flag has changed, V8 refuses Node's own bytecode too.
const require = createRequire(import.meta.url);
for (const name of ['assert', 'crypto', 'fs/promises', 'os', 'timers/promises', 'tty', 'zlib']) require(`node:${name}`);
setFlagsFromString(V8_FLAGS);
await importQuickly('cli/program.js');
