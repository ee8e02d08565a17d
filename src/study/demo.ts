import { fileURLToPath } from 'node:url';

/** The folder of the built-in demo. Its stations and TIS are made up. */
export const DEMO_STUDY: string = fileURLToPath(new URL('../../inputs', import.meta.url));
