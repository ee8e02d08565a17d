import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Many tests start the command and its workers; the limits only catch a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Left to itself, vitest runs one file at a time on two cores.
    maxWorkers: Math.max(2, availableParallelism() - 1),
  },
});
