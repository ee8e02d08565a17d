#!/usr/bin/env node
import { importQuickly } from '../runtime/bundle.js';

await importQuickly('cli/program.js');
