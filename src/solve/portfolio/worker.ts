import { engine } from '../engine.js';

// A worker that starts early has it compiled before the first task comes.
engine();

export { runTask as default } from './tasks.js';
