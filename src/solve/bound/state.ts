/** What the relaxation starts again from. Plain data, so that any worker can go on from it. */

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

export function emptyColumnState(channelCount: number): ColumnState {
  const columns = Array.from({ length: channelCount }, () => [{ vertices: [], value: 0, share: 1, lastUsed: 0 }]);
  return {
    rows: [],
    columns,
    round: 0,
    hardUntil: columns.map(() => 0),
    proofLimit: WORK_PER_EFFORT / 4,
    proofDebt: 0,
  };
}
