import type { Limit } from './row.js';

/** Past so many vertices in all, it starts afresh. What it has handed out stays shared. */
const MOST_VERTICES = 5e6;

/** Every result from a worker has its own copies of the same limits. Thousands of open nodes must share one. */
export class Shelf {
  private readonly limits = new Map<number, Limit>();
  private size = 0;

  readonly share = (limit: Limit): Limit => {
    const known = this.limits.get(limit.key);
    if (known) return known;
    this.size += limit.vertices.length;
    if (this.size > MOST_VERTICES) {
      this.limits.clear();
      this.size = 0;
    }
    this.limits.set(limit.key, limit);
    return limit;
  };
}
