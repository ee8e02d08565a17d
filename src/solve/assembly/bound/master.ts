/** The augmented Lagrangian of `../../bound/master.ts`, one channel at a time. */

import { spend } from '../heap';
import { emptyList, Floats, Ints, List, zeros } from '../list';
import { channelCount, stride } from '../model';
import { Block } from './block';

/** As `../../bound/master.ts` lays a row out. Its load is beyond what it allows, with the sign of its sense. */
@unmanaged
class RowFigures {
  sense!: f64;
  penalty!: f64;
  dearest!: f64;
  multiplier!: f64;
  load!: f64;
  dual!: f64;
}

let figures: usize = 0;
/** The terms of the vertices that some column has: those of `v` run from `firstTerms[v]` to `firstTerms[v + 1]`. */
let firstTerms!: Ints;
let termRows!: Ints;
let termAmounts!: List<f32>;

function rowAt(row: i32): RowFigures {
  return changetype<RowFigures>(figures + <usize>row * offsetof<RowFigures>());
}

/** Numbers from 0 the vertices that some column has, by channel. `places` gets each one's number plus 1. */
function numberVertices(columns: List<List<Ints>>, places: Ints): Ints {
  const vertices = emptyList<i32>(places.length);
  for (let channel = 0; channel < channelCount; channel++) {
    const pool = columns[channel];
    for (let c = 0; c < pool.length; c++) {
      const column = pool[c];
      for (let i = 0, length = column.length; i < length; i++) {
        const vertex = column[i];
        if (places[vertex] === 0) {
          vertices.push(vertex);
          places[vertex] = vertices.length;
        }
        column[i] = places[vertex] - 1;
      }
    }
  }
  return vertices;
}

function gatherTerms(rows: List<Ints>, coefficients: List<Ints>, places: Ints, vertexCount: i32): void {
  const counts = zeros<i32>(vertexCount + 2);
  for (let r = 0; r < rows.length; r++) {
    const row = rows[r];
    const amounts = coefficients[r];
    let kept = 0;
    for (let i = 0, length = row.length; i < length; i++) {
      const place = places[row[i]];
      row[kept] = place;
      amounts[kept] = amounts[i];
      kept += <i32>(place > 0);
    }
    spend(<f64>(10 + row.length + 4 * kept));
    row.length = kept;
    for (let i = 0; i < kept; i++) counts[row[i] + 1]++;
  }
  for (let v = 0; v <= vertexCount; v++) counts[v + 1] += counts[v];
  termRows = emptyList<i32>(counts[vertexCount + 1]);
  termAmounts = emptyList<f32>(counts[vertexCount + 1]);
  for (let r = 0; r < rows.length; r++) {
    const row = rows[r];
    for (let i = 0; i < row.length; i++) {
      const term = counts[row[i]]++;
      termRows[term] = r;
      termAmounts[term] = <f32>rowAt(r).sense * <f32>coefficients[r][i];
    }
  }
  firstTerms = counts;
}

/** Gives each vertex's share. */
function addLoads(columns: List<List<Ints>>, shares: List<Floats>, vertexCount: i32): Floats {
  const byVertex = zeros<f64>(vertexCount);
  for (let channel = 0; channel < channelCount; channel++) {
    for (let c = 0; c < shares[channel].length; c++) {
      const column = columns[channel][c];
      const share = shares[channel][c];
      for (let i = 0, length = share > 0 ? column.length : 0; i < length; i++) byVertex[column[i]] += share;
    }
  }
  for (let v = 0; v < vertexCount; v++) {
    const share = byVertex[v];
    for (let term = firstTerms[v]; term < firstTerms[v + 1]; term++)
      rowAt(termRows[term]).load += share * <f64>termAmounts[term];
  }
  return byVertex;
}

/** The vertices from `first` to before `end` are the channel's. `reduced` is their worth at the first duals. */
function blockOf(pool: List<Ints>, shares: Floats, first: i32, end: i32, reduced: Floats, rowCount: i32): Block {
  const rows = emptyList<i32>(rowCount);
  const places = zeros<i32>(rowCount);
  const terms = termRows;
  const amounts = termAmounts;
  const firsts = firstTerms;
  const ownRows = changetype<Ints>(emptyList<i32>(firsts[end] - firsts[first]).address - 4 * <usize>firsts[first]);
  for (let term = firsts[first]; term < firsts[end]; term++) {
    const row = terms[term];
    if (places[row] === 0) {
      rows.push(row);
      places[row] = rows.length;
    }
    ownRows[term] = places[row] - 1;
  }
  const block = Block.create(rows, shares);
  for (let r = 0; r < rows.length; r++) {
    const row = rowAt(rows[r]);
    block.penalties[r] = <f32>row.penalty;
    block.lowest[r] = <f32>-row.dual;
    block.highest[r] = <f32>(row.dearest - row.dual);
  }
  const profits = emptyList<f64>(pool.length);
  let usual: f64 = 0;
  for (let c = 0; c < pool.length; c++) {
    const column = pool[c];
    const loads = block.loadsOf(c);
    let profit: f64 = 0;
    for (let i = 0, length = column.length; i < length; i++) {
      const v = column[i];
      profit += reduced[v];
      for (let term = firsts[v], last = firsts[v + 1]; term < last; term++) loads[ownRows[term]] += amounts[term];
    }
    profits[c] = profit;
    usual += shares[c] * profit;
    spend(<f64>(10 * column.length + (rows.length >> 2)));
  }
  for (let c = 0; c < pool.length; c++) block.firstProfits[c] = <f32>(profits[c] - usual);
  return block;
}

/**
 * Changes the `shares` and the rows' figures, and spoils the rows and columns. Gives pairs of a vertex and its share.
 */
export function solveMaster(
  rows: List<Ints>,
  coefficients: List<Ints>,
  rowFigures: usize,
  columns: List<List<Ints>>,
  shares: List<Floats>,
  values: Floats,
  updates: i32,
  sweeps: i32,
  multiplierStep: f64,
): Floats {
  figures = rowFigures;
  const rowCount = rows.length;
  const places = zeros<i32>(stride * channelCount);
  const vertices = numberVertices(columns, places);
  const vertexCount = vertices.length;
  gatherTerms(rows, coefficients, places, vertexCount);
  const emptyLoads = emptyList<f64>(rowCount);
  for (let r = 0; r < rowCount; r++) emptyLoads[r] = rowAt(r).load;
  addLoads(columns, shares, vertexCount);

  const pressures = zeros<f32>(rowCount);
  for (let r = 0; r < rowCount; r++) {
    const row = rowAt(r);
    const pressure = row.multiplier + row.penalty * row.load;
    row.dual = min(max(pressure, 0), row.dearest);
    row.load = emptyLoads[r];
    pressures[r] = <f32>(pressure - row.dual);
  }
  const reduced = emptyList<f64>(vertexCount);
  for (let v = 0; v < vertexCount; v++) {
    reduced[v] = values[vertices[v]];
    for (let term = firstTerms[v]; term < firstTerms[v + 1]; term++)
      reduced[v] -= rowAt(termRows[term]).dual * <f64>termAmounts[term];
  }
  const blocks = emptyList<Block>(channelCount);
  for (let channel = 0, first = 0; channel < channelCount; channel++) {
    let end = first;
    while (end < vertexCount && vertices[end] < (channel + 1) * stride) end++;
    blocks.push(blockOf(columns[channel], shares[channel], first, end, reduced, rowCount));
    first = end;
  }

  for (let update = 1; update <= updates; update++) {
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (let channel = 0; channel < channelCount; channel++) blocks[channel].improve(pressures);
    }
    for (let r = 0; r < rowCount; r++) {
      const row = rowAt(r);
      const dual = min(max(row.dual + <f64>pressures[r], 0), row.dearest);
      const rise = multiplierStep * (dual - row.multiplier);
      row.multiplier += rise;
      pressures[r] += <f32>rise;
      if (update === updates) row.dual = dual;
    }
  }
  const byVertex = addLoads(columns, shares, vertexCount);
  const support = emptyList<f64>(2 * vertexCount);
  for (let v = 0; v < vertexCount; v++) {
    if (byVertex[v] <= 0) continue;
    support.push(<f64>vertices[v]);
    support.push(byVertex[v]);
  }
  spend(<f64>(places.length + 40 * vertexCount + 3 * updates * rowCount));
  return support;
}
