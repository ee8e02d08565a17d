/** Search trees as text for a checkpoint: JSON, compressed, after a version. A later version must still read this one. */

import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Guide } from '../heuristics/guide.js';
import type { Model } from '../model/model.js';
import type { Scoring } from '../model/objective.js';
import { type Limit, limitOf } from '../model/row.js';
import { type NodeRecord, Recorder } from '../proof/record.js';
import type { SplitHistory } from '../tree/pseudocosts.js';
import type { OpenNode, TreeContents } from '../tree/tree.js';

const PREFIX = 'v1:';

export interface SavedRow {
  readonly limit: Limit;
  readonly stiffness: number;
  readonly multiplier: number;
}

/** Of the states only the root's rows and packings are kept. The rest comes back within a few rounds. */
export interface SavedTree extends Omit<TreeContents<never>, 'rootState'> {
  readonly rows: readonly SavedRow[];
  readonly packings?: Guide['packings'];
}

type AnyTree = Omit<TreeContents<unknown>, 'rootState'> & Pick<SavedTree, 'rows' | 'packings'>;

/** Limits and records are given by their place in their lists. JSON has no infinity, so a record's bound is text. */
interface StoredRecord {
  readonly bound: string;
  readonly prices: readonly { scale: number; limits: number[]; amounts: readonly number[] }[];
  readonly keepsLast: boolean;
  readonly split?: { vertices: readonly number[]; halves: number[] };
}

interface StoredTree {
  readonly open: readonly { available: number[]; demands: number[]; bound: number; depth: number; record?: number }[];
  readonly rows: readonly (readonly [limit: number, stiffness: number, multiplier: number])[];
  readonly packings?: SavedTree['packings'];
  readonly history: readonly (SplitHistory extends Map<infer Key, infer Value> ? [Key, Value] : never)[];
  /** Halves before their parent, so that the root is the last. */
  readonly records?: readonly StoredRecord[];
}

interface Stored {
  /** Of the vertices' numbering and values, and of the required sites. */
  readonly modelHash: string;
  /** The trees have not looked for plans up to this value. */
  readonly value: number;
  readonly limits: readonly { vertices: number[]; coefficients: number[]; most: number; excessCost?: number }[];
  readonly trees: readonly StoredTree[];
}

interface Subject {
  readonly model: Model;
  readonly scoring: Scoring;
  /** The best plan's. */
  readonly value: number;
}

function hashOf({ model: { data }, scoring }: Subject): string {
  return createHash('sha256')
    .update(JSON.stringify([[...data.sites], [...data.available], [...scoring.units.bySite], scoring.required]))
    .digest('hex');
}

function storedTree(
  { open, rows, packings, history, recorder }: AnyTree,
  placeOf: (limit: Limit) => number,
): StoredTree {
  const records: StoredRecord[] = [];
  const places = new Map<NodeRecord | undefined, number>();
  const store = (record: NodeRecord): number => {
    const { bound, keepsLast } = record;
    const prices = record.prices.map((each) => ({ ...each, limits: each.limits.map(placeOf) }));
    const split = record.split && { ...record.split, halves: record.split.halves.map(store) };
    places.set(record, records.length);
    return records.push({ bound: String(bound), prices, keepsLast, split }) - 1;
  };
  if (recorder) store(recorder.root);
  return {
    open: open.map(({ node: { available, demands, bound, depth }, record }) => ({
      available: [...available],
      demands: demands.map(placeOf),
      bound,
      depth,
      record: places.get(record),
    })),
    rows: rows.map(({ limit, stiffness, multiplier }) => [placeOf(limit), stiffness, multiplier]),
    packings: packings?.map((pool) => pool.map(({ vertices, share }) => ({ vertices, share }))),
    history: [...history],
    records: recorder && records,
  };
}

export function searchStateText(subject: Subject, trees: readonly AnyTree[]): string {
  const limits: Stored['limits'][number][] = [];
  const places = new Map<number, number>();
  const placeOf = ({ key, vertices, coefficients, most, excessCost }: Limit): number => {
    if (!places.has(key)) {
      places.set(key, limits.length);
      limits.push({ vertices: [...vertices], coefficients: [...coefficients], most, excessCost });
    }
    return places.get(key) as number;
  };
  const stored: Stored = {
    modelHash: hashOf(subject),
    value: subject.value,
    trees: trees.map((tree) => storedTree(tree, placeOf)),
    limits,
  };
  return PREFIX + gzipSync(JSON.stringify(stored), { level: 2 }).toString('base64');
}

function savedTree(tree: StoredTree, limits: readonly Limit[], isRecorded: boolean): SavedTree {
  const limitAt = (place: number): Limit => limits[place];
  const records: NodeRecord[] = [];
  for (const { bound, prices, keepsLast, split } of (isRecorded && tree.records) || []) {
    records.push({
      bound: Number(bound),
      prices: prices.map((each) => ({ ...each, limits: each.limits.map(limitAt) })),
      keepsLast,
      split: split && { ...split, halves: split.halves.map((place) => records[place]) },
    });
  }
  const open = tree.open.map(
    ({ available, demands, bound, depth, record }): OpenNode<never> => ({
      node: { available: Int32Array.from(available), demands: demands.map(limitAt), bound, depth },
      record: record === undefined ? undefined : records[record],
    }),
  );
  return {
    open,
    rows: tree.rows.map(([place, stiffness, multiplier]) => ({ limit: limits[place], stiffness, multiplier })),
    packings: tree.packings,
    history: new Map(tree.history),
    recorder: isRecorded ? new Recorder(records.at(-1)) : undefined,
  };
}

function parsed(text: string): Stored | undefined {
  try {
    return text.startsWith(PREFIX)
      ? JSON.parse(gunzipSync(Buffer.from(text.slice(PREFIX.length), 'base64')).toString())
      : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined when the text is damaged, is of another model or a better plan, or lacks the record that is wanted. */
export function readSearchState(
  text: string,
  { isRecorded, ...subject }: Subject & { readonly isRecorded: boolean },
): SavedTree[] | undefined {
  const stored = parsed(text);
  if (stored?.modelHash !== hashOf(subject) || stored.value > subject.value) return undefined;
  if (isRecorded && stored.trees.some(({ records }) => !records)) return undefined;
  const limits = stored.limits.map(({ vertices, coefficients, most, excessCost }) =>
    limitOf(new Map(vertices.map((vertex, i) => [vertex, coefficients[i]])), most, excessCost),
  );
  return stored.trees.map((tree) => savedTree(tree, limits, isRecorded));
}
