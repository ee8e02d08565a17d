/** The linear constraints that bounds are summed from. */

export const AT_MOST = 1;
export const AT_LEAST = -1;

/**
 * - `packing`: a clique or a cut, which every plan keeps to.
 * - `group`: people count once. A plan may pass it, but loses them each time.
 * - `cover`: at least one of these, because a question or a branch says so.
 * - `floor`: an objective is worth at least so much, because an earlier stage reached that.
 */
export type RowKind = 'packing' | 'group' | 'cover' | 'floor';

/** Coefficients and right-hand side are whole numbers above zero, and the vertices ascend. */
export interface Row {
  readonly kind: RowKind;
  readonly sense: typeof AT_MOST | typeof AT_LEAST;
  readonly vertices: readonly number[];
  readonly coefficients: readonly number[];
  readonly rhs: number;
  /** Of the left-hand side. */
  readonly hash: number;
  /** For a group: its people. Its dual stays below that. */
  readonly excessCost?: number;
  /** For a floor: the number of its objective. */
  readonly objective?: number;
}

type Terms = Pick<Row, 'vertices' | 'coefficients'>;

export function rowOf(kind: RowKind, terms: Terms, rhs: number, more?: Pick<Row, 'excessCost' | 'objective'>): Row {
  const { vertices, coefficients } = terms;
  let hash = 0;
  for (let i = 0; i < vertices.length; i++) {
    hash = (Math.imul(hash ^ (hash >>> 15) ^ vertices[i], 0x2c1b3c6d) + coefficients[i]) | 0;
  }
  const sense = kind === 'cover' || kind === 'floor' ? AT_LEAST : AT_MOST;
  return { kind, sense, vertices, coefficients, rhs, hash, excessCost: more?.excessCost, objective: more?.objective };
}

function sorted(terms: ReadonlyMap<number, number>): Terms {
  const vertices = [...terms.keys()].sort((a, b) => a - b);
  return { vertices, coefficients: vertices.map((vertex) => terms.get(vertex) as number) };
}

/** Of vertices that all differ. */
function ones(vertices: readonly number[]): Terms {
  return { vertices: vertices.toSorted((a, b) => a - b), coefficients: vertices.map(() => 1) };
}

export const packingRow = (terms: ReadonlyMap<number, number>, rhs: number): Row =>
  rowOf('packing', sorted(terms), rhs);
export const cliqueRow = (vertices: readonly number[]): Row => rowOf('packing', ones(vertices), 1);
export const coverRow = (vertices: readonly number[]): Row => rowOf('cover', ones(vertices), 1);

export function floorRow(terms: ReadonlyMap<number, number>, rhs: number, objective: number): Row {
  return rowOf('floor', sorted(terms), rhs, { objective });
}

export function groupRow(vertices: readonly number[], people: number): Row {
  return rowOf('group', ones(vertices), 1, { excessCost: people });
}

export function isSameRow(a: Row, b: Row): boolean {
  if (a === b) return true;
  if (a.hash !== b.hash || a.kind !== b.kind || a.rhs !== b.rhs || a.vertices.length !== b.vertices.length)
    return false;
  if (a.excessCost !== b.excessCost || a.objective !== b.objective) return false;
  return a.vertices.every((vertex, i) => vertex === b.vertices[i] && a.coefficients[i] === b.coefficients[i]);
}

/** Whether a row holds only for the plans of one question or node. */
export function isLocal({ sense }: Row): boolean {
  return sense === AT_LEAST;
}

/**
 * Carries a relaxation's rows over to another node, whose covers and floors are `local`. A floor that has risen keeps its
 * entry, and so its dual.
 */
export function carriedOver<Entry extends { row: Row }>(entries: readonly Entry[], local: readonly Row[]): Entry[] {
  const isHeir = (row: Row, old: Row): boolean =>
    old.kind === 'floor' ? row.objective === old.objective : isSameRow(row, old);
  return entries.flatMap((entry) => {
    const row = isLocal(entry.row) ? local.find((each) => isHeir(each, entry.row)) : entry.row;
    return row ? [{ ...entry, row }] : [];
  });
}
