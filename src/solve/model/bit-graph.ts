import { lowestBit, setOf, wordsFor } from './bits.js';

/** A graph in which every vertex counts as its own neighbour. Loops run only over a row's words that are in use. */
export class BitGraph {
  readonly words: number;
  readonly firstWord: Int32Array;
  readonly endWord: Int32Array;

  constructor(
    readonly size: number,
    readonly rows: Int32Array,
  ) {
    this.words = wordsFor(size);
    this.firstWord = new Int32Array(size);
    this.endWord = new Int32Array(size);
    for (let v = 0, row = 0; v < size; v++, row += this.words) {
      let first = 0;
      let end = this.words;
      while (first < end && rows[row + first] === 0) first++;
      while (end > first && rows[row + end - 1] === 0) end--;
      this.firstWord[v] = first;
      this.endWord[v] = end;
    }
  }

  adjacent(a: number, b: number): boolean {
    return ((this.rows[a * this.words + (b >> 5)] >>> b) & 1) === 1;
  }

  /** Calls `visit` for each neighbour of `v` in `within`, `v` included. There, vertex 0 is bit `base` of a whole word. */
  eachNeighbour(v: number, within: Int32Array, visit: (u: number) => void, base = 0): void {
    for (let i = this.firstWord[v], row = v * this.words; i < this.endWord[v]; i++) {
      let word = this.rows[row + i] & within[(base >> 5) + i];
      for (; word !== 0; word &= word - 1) visit(base + (i << 5) + lowestBit(word));
    }
  }

  /** The graph among `vertices`, numbered in their order. */
  induced(
    vertices: readonly number[],
    rows: Int32Array = new Int32Array(wordsFor(vertices.length) * vertices.length),
  ): BitGraph {
    const words = wordsFor(vertices.length);
    const within = setOf(this.size, vertices);
    const renumbered = new Int32Array(this.size);
    for (let i = 0; i < vertices.length; i++) renumbered[vertices[i]] = i;
    for (let k = 0; k < vertices.length; k++) {
      const v = vertices[k];
      for (let i = this.firstWord[v], row = v * this.words; i < this.endWord[v]; i++) {
        for (let word = this.rows[row + i] & within[i]; word !== 0; word &= word - 1) {
          const u = renumbered[(i << 5) + lowestBit(word)];
          rows[k * words + (u >> 5)] |= 1 << u;
        }
      }
    }
    return new BitGraph(vertices.length, rows);
  }
}
