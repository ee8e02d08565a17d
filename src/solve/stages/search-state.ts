/**
 * A search as text for a checkpoint: JSON, compressed, after a version. A later version must still read these. Version 1
 * has only the trees of the first stage. The names of the fields are those of version 1.
 */

import { gunzipSync, gzipSync } from 'node:zlib';
import type { Question } from '../model/question.js';
import type { ProofStep } from '../proof/proof.js';
import type { StoredTrees } from './stored-trees.js';

const PREFIXES = { read: /^v[12]:/, written: 'v2:' };

/** How far the stages after the first have come. */
export interface StoredProgress extends Pick<Question, 'held' | 'floors' | 'steering'> {
  /** The kinds of all the goal's stages. */
  readonly goal: string;
  readonly stage: number;
  readonly at: number;
  readonly available: readonly number[];
  /** When a proof is being recorded: its steps so far, and the bound that they prove. */
  readonly proof?: { readonly steps: readonly ProofStep[]; readonly bound: number };
}

export interface SearchState extends Partial<StoredTrees> {
  /** Of the vertices' numbering and values, and of the required sites. */
  readonly modelHash: string;
  /** The name of the question that the tree is of. It has not looked for plans under its floors. */
  readonly question: string;
  readonly floors: readonly number[];
  readonly progress?: StoredProgress;
}

/** The name of the first stage's question. */
export const FIRST_QUESTION = 'stage 0';

export function searchStateText(state: SearchState): string {
  return PREFIXES.written + gzipSync(JSON.stringify(state), { level: 2 }).toString('base64');
}

/** Undefined when the text is damaged, or of a later version. */
export function readSearchState(text: string): SearchState | undefined {
  if (!PREFIXES.read.test(text)) return undefined;
  try {
    const stored = JSON.parse(gunzipSync(Buffer.from(text.replace(PREFIXES.read, ''), 'base64')).toString());
    return text.startsWith('v1:') ? { ...stored, question: FIRST_QUESTION, floors: [stored.value + 1] } : stored;
  } catch {
    return undefined;
  }
}
