/** Sets of small numbers as bits. */

export function wordsFor(size: number): number {
  return (size + 31) >> 5;
}

/** The position of a word's lowest set bit. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function hasBit(set: Int32Array, member: number): boolean {
  return ((set[member >> 5] >>> member) & 1) === 1;
}

export function setBit(set: Int32Array, member: number): void {
  set[member >> 5] |= 1 << member;
}

export function clearBit(set: Int32Array, member: number): void {
  set[member >> 5] &= ~(1 << member);
}

export function members(set: Int32Array): number[] {
  const found: number[] = [];
  for (let i = 0; i < set.length; i++) {
    for (let word = set[i]; word !== 0; word &= word - 1) found.push((i << 5) + lowestBit(word));
  }
  return found;
}

export function setOf(size: number, items: Iterable<number>): Int32Array {
  const set = new Int32Array(wordsFor(size));
  for (const item of items) setBit(set, item);
  return set;
}
