/** A xorshift generator. The caller seeds it from the task's own. */

let state: u64 = 1;

export function seedRandom(seed: i32): void {
  state = (<u64>seed + 1) * 0x9e3779b97f4a7c15;
}

export function randomBits(): u64 {
  state ^= state << 13;
  state ^= state >> 7;
  state ^= state << 17;
  return state;
}

export function randomBelow(end: i32): i32 {
  return <i32>(((randomBits() >> 32) * <u64>end) >> 32);
}

/** In [0, 1). */
export function randomShare(): f64 {
  return <f64>(<i32>(randomBits() >> 34)) / <f64>(1 << 30);
}
