/** What the relaxation starts again from. */

import { type RowKind, rowOf } from '../model/row.js';
import { WORK_PER_EFFORT } from '../work.js';
import type { Column, MasterRow } from './master.js';

export interface ColumnState {
  rows: MasterRow[];
  /** For each channel. */
  columns: Column[][];
  round: number;
  /** For each channel, the round until which a quick proof is not worth trying again. */
  hardUntil: number[];
  /** The work that one channel's proof may take. It grows when that is too little. */
  proofLimit: number;
  /** Work to spend on plain rounds before a proof that ran out is tried again. */
  proofDebt: number;
}

/** A state with its rows and columns in two flat arrays. As objects, they take as long to send as a node takes to solve. */
export interface WarmStart extends Readonly<Omit<ColumnState, 'rows' | 'columns'>> {
  readonly ints: Uint16Array | Int32Array;
  readonly floats: Float64Array;
}

const KINDS: readonly RowKind[] = ['packing', 'group', 'cover', 'floor'];

export function emptyColumnState(channelCount: number): ColumnState {
  const columns = Array.from({ length: channelCount }, () => [{ vertices: [], share: 1, lastUsed: 0 }]);
  return {
    rows: [],
    columns,
    round: 0,
    hardUntil: columns.map(() => 0),
    proofLimit: WORK_PER_EFFORT / 4,
    proofDebt: 0,
  };
}

export function packed({ rows, columns, ...rest }: ColumnState): WarmStart {
  const ints = [rows.length];
  const floats: number[] = [];
  const put = (list: readonly number[]): void => {
    ints.push(list.length);
    for (let i = 0; i < list.length; i++) ints.push(list[i]);
  };
  for (const { row, penalty, multiplier, dual, lastUsed } of rows) {
    ints.push(KINDS.indexOf(row.kind), rest.round - lastUsed);
    put(row.vertices);
    put(row.coefficients.every((each) => each === 1) ? [] : row.coefficients);
    floats.push(row.rhs, row.objective ?? -1, row.excessCost ?? -1, penalty, multiplier, dual);
  }
  for (const pool of columns) {
    ints.push(pool.length);
    for (const { vertices, share, lastUsed } of pool) {
      ints.push(rest.round - lastUsed);
      put(vertices);
      floats.push(share);
    }
  }
  const isShort = ints.every((int) => int >> 16 === 0);
  return { ...rest, ints: new (isShort ? Uint16Array : Int32Array)(ints), floats: new Float64Array(floats) };
}

export function unpacked({ ints, floats, ...rest }: WarmStart): ColumnState {
  let [intsRead, floatsRead] = [0, 0];
  const int = (): number => ints[intsRead++];
  const float = (): number => floats[floatsRead++];
  const listOf = <T>(next: () => T): T[] => {
    const list: T[] = [];
    for (let left = int(); left > 0; left--) list.push(next());
    return list;
  };
  const list = (): number[] => {
    const items: number[] = [];
    for (const end = int() + intsRead; intsRead < end; ) items.push(ints[intsRead++]);
    return items;
  };
  const given = (figure: number): number | undefined => (figure < 0 ? undefined : figure);
  const rows = listOf((): MasterRow => {
    const [kind, lastUsed, vertices, own] = [KINDS[int()], rest.round - int(), list(), list()];
    const terms = { vertices, coefficients: own.length > 0 ? own : vertices.map(() => 1) };
    const row = rowOf(kind, terms, float(), { objective: given(float()), excessCost: given(float()) });
    return { row, penalty: float(), multiplier: float(), dual: float(), excess: 0, lastUsed };
  });
  const columns = rest.hardUntil.map(() =>
    listOf((): Column => {
      const lastUsed = rest.round - int();
      return { vertices: list(), share: float(), lastUsed };
    }),
  );
  return { ...rest, hardUntil: [...rest.hardUntil], rows, columns };
}
