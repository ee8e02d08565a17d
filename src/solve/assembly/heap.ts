/** Scratch memory for one call, above whatever the caller has laid out, and the call's count of work. */

/** Loads of 16 bytes may begin at an array's last byte, and a state's window is read up to its own length too far. */
const SLACK_BYTES: usize = 1 << 16;
const PAGE_BITS: usize = 16;

let top: usize = 0;
let end: usize = 0;
let steps: f64 = 0;

export function begin(free: usize): void {
  top = free;
  end = 0;
  steps = 0;
}

export function heapTop(): usize {
  return top;
}

/** Frees all that was allocated since `heapTop` gave `mark`. */
export function release(mark: usize): void {
  top = mark;
}

function grow(): void {
  const missing = <i32>((top + SLACK_BYTES) >> PAGE_BITS) + 1 - memory.size();
  // Growing is slow, so take a quarter more.
  if (missing > 0 && memory.grow(missing + (memory.size() >> 2)) < 0) unreachable();
  end = ((<usize>memory.size()) << PAGE_BITS) - SLACK_BYTES;
}

/** The bytes hold anything. */
export function allocate(bytes: usize): usize {
  const start = top;
  top += (bytes + 7) & ~7;
  if (top > end) grow();
  return start;
}

export function zeroed(bytes: usize): usize {
  const start = allocate(bytes);
  memory.fill(start, 0, bytes);
  return start;
}

export function spend(work: f64): void {
  steps += work;
}

/** Since `begin`, in units of about a nanosecond. */
export function spent(): f64 {
  return steps;
}

/** True once the caller no longer wants the result. */
export declare function isCancelled(): bool;
