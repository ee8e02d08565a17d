/** What each worker of a pool loads. Its last argument names the module that does its tasks. */

import { importQuickly } from './bundle.js';

export default ((await importQuickly(process.argv[process.argv.length - 1])) as { default: unknown }).default;
