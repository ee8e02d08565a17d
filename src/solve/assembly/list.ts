import { allocate, zeroed } from './heap';

/** An array in plain memory, with its length in the four bytes before it. Nothing checks an index. */
@unmanaged
export class List<T> {
  get address(): usize {
    return changetype<usize>(this);
  }

  get length(): i32 {
    return load<i32>(this.address - 4);
  }

  set length(length: i32) {
    store<i32>(this.address - 4, length);
  }

  @inline
  @operator('[]')
  at(index: i32): T {
    return load<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()));
  }

  @inline
  @operator('[]=')
  put(index: i32, item: T): void {
    store<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()), item);
  }

  /** There must be room. */
  @inline
  push(item: T): void {
    this[this.length++] = item;
  }
}

export type Ints = List<i32>;
export type Floats = List<f64>;
export type Singles = List<f32>;

/** Room for the length, and for a load of 16 bytes that begins at the last item. */
const MARGIN: usize = 16;

export function zeros<T>(length: i32): List<T> {
  const list = changetype<List<T>>(zeroed(((<usize>length) << alignof<T>()) + 2 * MARGIN) + MARGIN);
  list.length = length;
  return list;
}

export function emptyList<T>(room: i32): List<T> {
  const list = changetype<List<T>>(allocate(((<usize>room) << alignof<T>()) + 2 * MARGIN) + MARGIN);
  list.length = 0;
  return list;
}

export function copyOf<T>(list: List<T>): List<T> {
  const copy = emptyList<T>(list.length);
  copy.length = list.length;
  memory.copy(copy.address, list.address, (<usize>list.length) << alignof<T>());
  return copy;
}

/** By insertion, for short lists. */
export function sortRising(list: Ints): void {
  for (let i = 1; i < list.length; i++) {
    const item = list[i];
    let place = i;
    for (; place > 0 && list[place - 1] > item; place--) list[place] = list[place - 1];
    list[place] = item;
  }
}

/** By counting. Each item has a key under `keyCount`, and those with the same key stay in their order. */
export function sortedByKey(items: Ints, keys: Ints, keyCount: i32): Ints {
  const firsts = zeros<i32>(keyCount + 1);
  for (let i = 0; i < items.length; i++) firsts[keys[i] + 1]++;
  for (let key = 0; key < keyCount; key++) firsts[key + 1] += firsts[key];
  const sorted = zeros<i32>(items.length);
  for (let i = 0; i < items.length; i++) sorted[firsts[keys[i]]++] = items[i];
  return sorted;
}
