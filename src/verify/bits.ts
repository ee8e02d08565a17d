/** Sets of small numbers, 32 to a word. */

export type Bits = Int32Array;

/** A row of bits for each member of a graph: those that it clashes with, and itself. */
export type Rows = readonly Bits[];

export const wordsFor = (size: number): number => (size + 31) >> 5;
export const emptyBits = (size: number): Bits => new Int32Array(wordsFor(size));
export const hasBit = (bits: Bits, at: number): boolean => ((bits[at >> 5] >>> at) & 1) === 1;
/** Of a word that is not zero. */
export const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

export function emptyRows(size: number): Rows {
  const words = wordsFor(size);
  const all = new Int32Array(size * words);
  return Array.from({ length: size }, (_, row) => all.subarray(row * words, (row + 1) * words));
}

export function setBit(bits: Bits, at: number): void {
  bits[at >> 5] |= 1 << at;
}

export function clearBit(bits: Bits, at: number): void {
  bits[at >> 5] &= ~(1 << at);
}

export function bitsOf(members: Iterable<number>, size: number): Bits {
  const bits = emptyBits(size);
  for (const member of members) setBit(bits, member);
  return bits;
}

/** They rise. */
export function membersOf(bits: Bits): number[] {
  const members: number[] = [];
  for (let word = 0; word < bits.length; word++) {
    for (let rest = bits[word]; rest !== 0; rest &= rest - 1) members.push(32 * word + lowestBit(rest));
  }
  return members;
}
