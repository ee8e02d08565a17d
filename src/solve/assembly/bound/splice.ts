import { hasBit, rowBytes } from '../arrays';
import { spend } from '../heap';
import { emptyList, Floats, Ints, List, sortRising, zeros } from '../list';

const MOST_TAKEN = 10;
/** A gain is weighed against the sites that change, and so many more. */
const USUAL_CHANGES = 3;

/** The stretch of `best` that gains `packing` most for each site that changes. Empty when none gains. */
function spliced(size: i32, rows: usize, weights: Floats, best: Ints, packing: Ints): Ints {
  const fresh = emptyList<i32>(best.length);
  // The places in `packing` of those in the way of `fresh[i]` are `ways` from `firstWays[i]` to `firstWays[i + 1]`.
  const firstWays = zeros<i32>(best.length + 1);
  const ways = emptyList<i32>(best.length * packing.length + 1);
  for (let i = 0, end = 0; i < best.length; i++) {
    const row = rows + <usize>best[i] * rowBytes(size);
    const first = end;
    for (let k = 0, length = packing.length; k < length; k++) {
      ways[end] = k;
      end += <i32>hasBit(row, packing[k]);
    }
    if (end > first && packing[ways[first]] === best[i]) end = first;
    else fresh.push(best[i]);
    firstWays[fresh.length] = end;
  }
  // The start of the last stretch that evicted each, plus 1.
  const evictedBy = zeros<i32>(packing.length);
  let most: f64 = 0;
  let from = 0;
  let to = 0;
  for (let first = 0; first < fresh.length; first++) {
    let gain: f64 = 0;
    let changes = USUAL_CHANGES;
    for (let i = first; i < min(fresh.length, first + MOST_TAKEN); i++) {
      gain += weights[fresh[i]];
      changes++;
      for (let way = firstWays[i]; way < firstWays[i + 1]; way++) {
        if (evictedBy[ways[way]] === first + 1) continue;
        evictedBy[ways[way]] = first + 1;
        gain -= weights[packing[ways[way]]];
        changes++;
      }
      if (gain <= most * <f64>changes) continue;
      most = gain / <f64>changes;
      from = first;
      to = i + 1;
    }
  }
  const sites = emptyList<i32>(best.length + packing.length);
  for (let way = firstWays[from]; way < firstWays[to]; way++) evictedBy[ways[way]] = -1;
  for (let k = 0; k < packing.length && to > 0; k++) if (evictedBy[k] >= 0) sites.push(packing[k]);
  for (let i = from; i < to; i++) sites.push(fresh[i]);
  sortRising(sites);
  spend(<f64>(100 + best.length * (packing.length + 6 * MOST_TAKEN)));
  return sites;
}

/** All are of sites along the sweep. */
export function splices(size: i32, rows: usize, weights: Floats, best: Ints, packings: List<Ints>): List<Ints> {
  const found = emptyList<Ints>(packings.length);
  for (let p = 0; p < packings.length; p++) {
    const sites = spliced(size, rows, weights, best, packings[p]);
    if (sites.length > 0) found.push(sites);
  }
  return found;
}
