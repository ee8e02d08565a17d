/** A small seeded generator: a Weyl sequence through a 32-bit hash. */
export class Random {
  private state = 0;

  /** Any whole numbers up to 2^53: a seed, then whatever tells this stream from the seed's others. */
  constructor(...keys: number[]) {
    for (const key of keys) {
      this.state = this.bits() ^ key;
      this.state = this.bits() ^ Math.floor(key / 2 ** 32);
    }
  }

  private bits(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return mixed ^ (mixed >>> 16);
  }

  /** In [0, 1). */
  next(): number {
    return (this.bits() >>> 2) / 2 ** 30;
  }

  below(end: number): number {
    return (this.next() * end) | 0;
  }

  /** About `count` of the items, or all of them. */
  sample<T>(items: readonly T[], count: number): readonly T[] {
    if (count <= 0) return [];
    return items.length <= count ? items : items.filter(() => this.next() * items.length < count);
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }
}
