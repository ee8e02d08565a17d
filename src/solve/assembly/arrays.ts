/** Arrays and bit sets, by their addresses. A graph is `size` rows of `rowBytes(size)`, as in `BitGraph`. */

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((<usize>index) << 2), value);
}

export function floatAt(array: usize, index: i32): f64 {
  return load<f64>(array + ((<usize>index) << 3));
}

export function setFloat(array: usize, index: i32, value: f64): void {
  store<f64>(array + ((<usize>index) << 3), value);
}

export function rowBytes(size: i32): usize {
  return <usize>(((size + 31) >> 5) << 2);
}

export function hasBit(set: usize, member: i32): bool {
  return ((load<u8>(set + <usize>(member >> 3)) >> <u8>(member & 7)) & 1) !== 0;
}

export function setBit(set: usize, member: i32): void {
  const at = set + <usize>(member >> 3);
  store<u8>(at, <i32>load<u8>(at) | (1 << (member & 7)));
}

export function clearBit(set: usize, member: i32): void {
  const at = set + <usize>(member >> 3);
  store<u8>(at, <i32>load<u8>(at) & ~(1 << (member & 7)));
}

/** The lowest of 128 bits, of which one is set. */
export function lowestBit(bits: v128): i32 {
  const low = i64x2.extract_lane(bits, 0);
  return <i32>select<i64>(ctz(low), 64 + ctz(i64x2.extract_lane(bits, 1)), low !== 0);
}

export function highestBit(bits: v128): i32 {
  const high = i64x2.extract_lane(bits, 1);
  return <i32>select<i64>(127 - clz(high), 63 - clz(i64x2.extract_lane(bits, 0)), high !== 0);
}

/** The bytes of a set of `size` vertices, in whole blocks of 16. */
export function blockBytes(size: i32): usize {
  return <usize>(((size + 127) >> 7) << 4);
}
