import { intAt, rowBytes, setBit, setInt } from '../arrays';
import { allocate, spend, zeroed } from '../heap';

/** The rows of the graph among `count` of a graph's vertices, numbered in the order of `vertices`, which rise or fall. */
export function induce(size: i32, rows: usize, vertices: usize, count: i32): usize {
  const stride = rowBytes(size);
  const newStride = rowBytes(count);
  const induced = zeroed(newStride * <usize>count);
  const within = zeroed(stride + 8);
  const renumbered = allocate((<usize>size) << 2);
  for (let k = 0; k < count; k++) {
    setBit(within, intAt(vertices, k));
    setInt(renumbered, intAt(vertices, k), k);
  }
  let edges = 0;
  for (let k = 0; k < count; k++) {
    const row = rows + <usize>intAt(vertices, k) * stride;
    const newRow = induced + <usize>k * newStride;
    // Neighbours come in runs that share a word, which is gathered in a register.
    let newWord = 0;
    let bits = 0;
    for (let at: usize = 0; at < stride; at += 8) {
      let word = load<u64>(row + at) & load<u64>(within + at);
      edges += <i32>popcnt(word);
      for (; word !== 0; word &= word - 1) {
        const u = intAt(renumbered, ((<i32>at) << 3) + <i32>ctz(word));
        bits = select<i32>(bits, 0, u >> 5 === newWord) | (1 << u);
        newWord = u >> 5;
        setInt(newRow, newWord, bits);
      }
    }
  }
  spend(1.5 * <f64>edges + <f64>count * <f64>(20 + (stride >> 3)));
  return induced;
}
