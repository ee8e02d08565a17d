/** The graph of `../model/model.ts`, which stays in memory between calls. */

import { blockBytes, clearBit, hasBit, setBit } from './arrays';
import { spend, zeroed } from './heap';
import { copyOf, emptyList, Ints, List, zeros } from './list';

const OFFSETS = 3;

/** The words from `first` to before `end` of a site's row. The others are zero, and may not be in memory. */
@unmanaged
class Band {
  words!: Ints;
  first!: i32;
  end!: i32;
}

export let stride = 0;
export let channelCount = 0;
let bands: usize = 0;

/** `siteBands` has a `Band` for each site and offset between channels. */
export function setModel(siteStride: i32, channels: i32, siteBands: usize): void {
  stride = siteStride;
  channelCount = channels;
  bands = siteBands;
}

function bandOf(site: i32, offset: i32): Band {
  return changetype<Band>(bands + <usize>(site * OFFSETS + offset) * offsetof<Band>());
}

/** Keeps those of `vertices` that are in the way of `vertex`, and drops `vertex` itself. */
export function keepNeighbours(vertices: Ints, vertex: i32): void {
  const own = vertex / stride;
  const site = vertex - own * stride;
  let kept = 0;
  for (let i = 0, length = vertices.length; i < length; i++) {
    const other = vertices[i];
    vertices[kept] = other;
    kept += <i32>(other !== vertex && clashes(own, site, other));
  }
  vertices.length = kept;
}

/** True of a vertex and itself. */
export function clashes(channel: i32, site: i32, other: i32): bool {
  const otherChannel = other / stride;
  const otherSite = other - otherChannel * stride;
  const offset = abs(channel - otherChannel);
  if (offset >= OFFSETS) return site === otherSite;
  const band = bandOf(site, offset);
  const word = otherSite >> 5;
  return word >= band.first && word < band.end && ((band.words[word] >>> otherSite) & 1) !== 0;
}

function setOf(vertices: Ints): usize {
  const set = zeroed(<usize>((stride * channelCount) >> 3) + 8);
  for (let i = 0; i < vertices.length; i++) setBit(set, vertices[i]);
  return set;
}

/** Lists in `found` a vertex's neighbours in a set, rising. It is among them itself. */
export function findNeighbours(vertex: i32, within: usize, found: Ints): void {
  const own = vertex / stride;
  const site = vertex - own * stride;
  let count = 0;
  for (let channel = 0, base = 0; channel < channelCount; channel++, base += stride) {
    const offset = abs(channel - own);
    if (offset >= OFFSETS) {
      found[count] = base + site;
      count += <i32>hasBit(within, base + site);
      continue;
    }
    const band = bandOf(site, offset);
    const row = band.words.address;
    const set = within + <usize>(base >> 3);
    for (let at = (<usize>band.first) << 2, end = (<usize>band.end) << 2; at < end; at += 8) {
      let word = load<u64>(row + at) & load<u64>(set + at);
      word = select<u64>(word, word & 0xffffffff, at + 4 < end);
      for (; word !== 0; word &= word - 1) found[count++] = base + ((<i32>at) << 3) + <i32>ctz(word);
    }
  }
  found.length = count;
}

/** By vertex, its place in `vertices`. */
function placesOf(vertices: Ints): Ints {
  const places = emptyList<i32>(stride * channelCount);
  for (let v = 0; v < vertices.length; v++) places[vertices[v]] = v;
  return places;
}

/** The graph among `vertices`, numbered in their order, as rows of `blockBytes` each. None is its own neighbour. */
export function rowsAmong(vertices: Ints): usize {
  const size = vertices.length;
  const within = setOf(vertices);
  const places = placesOf(vertices);
  const found = emptyList<i32>(size + 1);
  const rows = zeroed(blockBytes(size) * <usize>size);
  for (let v = 0; v < size; v++) {
    const row = rows + <usize>v * blockBytes(size);
    findNeighbours(vertices[v], within, found);
    for (let i = 0, length = found.length; i < length; i++) setBit(row, places[found[i]]);
    clearBit(row, v);
    spend(<f64>(60 + 3 * found.length + (stride >> 6)));
  }
  return rows;
}

/** For each of `vertices`, the places in that list of its neighbours. They rise if the vertices do. */
export function listsAmong(vertices: Ints): List<Ints> {
  const size = vertices.length;
  const within = setOf(vertices);
  const places = placesOf(vertices);
  const lists = zeros<Ints>(size);
  const found = emptyList<i32>(size + 1);
  for (let v = 0; v < size; v++) {
    findNeighbours(vertices[v], within, found);
    let count = 0;
    for (let i = 0, length = found.length; i < length; i++) {
      const place = places[found[i]];
      found[count] = place;
      count += <i32>(place !== v);
    }
    found.length = count;
    lists[v] = copyOf(found);
    spend(<f64>(80 + 3 * count + (stride >> 6)));
  }
  return lists;
}
