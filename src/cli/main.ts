#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { importQuickly, V8_FLAGS } from '../runtime/bundle.js';

setFlagsFromString(V8_FLAGS);
await importQuickly('cli/program.js');
