/** A plan and its certificate against the study: is the plan legal, what is it worth, and can any be worth more? */

import { setImmediate } from 'node:timers/promises';
import { quote } from '../common/wording.js';
import { audit } from '../rules/audit.js';
import type { CandidateFinding } from '../rules/finding.js';
import type { PlanEntry, Study } from '../study/study.js';
import { concludeBound, concludeRank, type Evidence, floorsAbove, winnersOf } from './conclusion.js';
import { CHANNELS, conflictsOf, type Pause } from './conflicts.js';
import { Facts } from './facts.js';
import { demand, type Header, Refusal, readHeader, readStep } from './format.js';
import { admittedByRank, type Contender, contendersOf, sitesOf } from './order.js';
import { Reasoning } from './reasoning.js';
import { valueOfUnits, worthOf, worthOfPlan } from './worth.js';

export interface VerifyProgress {
  readonly stage: 'conflicts' | 'steps';
  readonly done: number;
  readonly total: number;
}

export interface VerifyOptions {
  readonly onProgress?: (progress: VerifyProgress) => void;
  /** Aborting rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** The ids of those among the first `places` candidates whom rank order admits. Throws Refusal when it cannot tell. */
export type AskRankOrder = (places: number) => Promise<readonly string[]>;

export interface Verdict {
  /** The plan is legal, and the certificate proves its bound. */
  readonly valid: boolean;
  /** No rule is switched off, and no setting or file overridden. */
  readonly asWritten: boolean;
  /** These three are the question that the certificate names. The guarantee is 0 and the start plan empty for none. */
  readonly objective: Header['objective'] | null;
  readonly guarantee: number;
  readonly start: readonly PlanEntry[];
  readonly value: number | null;
  /** Under `rank`, the number admitted. */
  readonly provenBound: number | null;
  readonly optimal: boolean;
  /** The table's winners are those of the settled plan. Their channels are outside the proof. */
  readonly settled: boolean;
  readonly violations: readonly CandidateFinding[];
  /** The certificate's first line that does not hold. */
  readonly failure: { readonly line: number; readonly message: string } | null;
  /** The guarantee's members, but for the pinned and the required. The bound is on plans that hold them. */
  readonly guaranteed: readonly string[];
  /** The members were worked out by the rank solver, since a certificate of version 1 does not prove them. */
  readonly guaranteedBySolver: boolean;
}

const PAUSE_EVERY_MS = 200;

function pausing(stage: VerifyProgress['stage'], { onProgress, signal }: VerifyOptions): Pause {
  let lastMs = Number.NEGATIVE_INFINITY;
  return async (done, total) => {
    if (performance.now() - lastMs < PAUSE_EVERY_MS) return;
    onProgress?.({ stage, done, total });
    await setImmediate();
    signal?.throwIfAborted();
    lastMs = performance.now();
  };
}

function changesNothing({ without, overrides = {} }: Pick<Study, 'without' | 'overrides'>): boolean {
  return without.length === 0 && Object.keys(overrides).length === 0;
}

/** Version 1 names the sites that its one trunk holds. That they are promised a channel is seen at the end. */
function requiredOf({ header, order }: Evidence): Contender[] {
  const byId = new Map(order.map((contender) => [contender.candidate.id, contender]));
  return header.required.map((id) => {
    const contender = byId.get(id);
    demand(contender !== undefined, `It requires ${quote(id)}, which is pinned or can have no channel here.`);
    const mayBePromised = contender.candidate.required || contender.place < header.guarantee;
    demand(mayBePromised, `It requires ${quote(id)}, which neither the study nor its guarantee does.`);
    return contender;
  });
}

async function membersBySolver(evidence: Evidence, askRankOrder: AskRankOrder | undefined): Promise<Contender[]> {
  demand(askRankOrder !== undefined, "A certificate of version 1 does not prove a guarantee's members.");
  const ids = new Set(await askRankOrder(evidence.header.guarantee));
  for (const { candidate } of requiredOf(evidence)) {
    const isPromised = candidate.required || ids.has(candidate.id);
    demand(isPromised, `It requires ${quote(candidate.id)}, whom rank order does not admit.`);
  }
  return evidence.order.filter(({ candidate }) => ids.has(candidate.id));
}

/**
 * `study` must be loaded with the what-ifs that the certificate's first line names. Without `askRankOrder`, a
 * certificate of version 1 that has a guarantee fails.
 */
export async function verifyPlan(
  study: Study,
  plan: readonly PlanEntry[],
  certificate: string,
  options: VerifyOptions = {},
  askRankOrder?: AskRankOrder,
): Promise<Verdict> {
  const { violations, allotments } = audit(study, plan);
  const isLegal = violations.length === 0;
  const lines = certificate.trimEnd().split('\n');
  let verdict: Verdict = {
    valid: false,
    asWritten: changesNothing(study),
    objective: null,
    guarantee: 0,
    start: [],
    value: null,
    provenBound: null,
    optimal: false,
    settled: false,
    violations,
    failure: null,
    guaranteed: [],
    guaranteedBySolver: false,
  };
  let line = 1;
  try {
    const header = readHeader(lines[0]);
    const { version, objective, guarantee, start, unit, sites } = header;
    verdict = { ...verdict, asWritten: verdict.asWritten && changesNothing(header), objective, guarantee, start };
    const units = worthOfPlan(
      study,
      header,
      allotments.map(({ candidate }) => candidate),
    );
    verdict = { ...verdict, value: valueOfUnits(units, unit) };

    const conflicts = await conflictsOf(study, sites, pausing('conflicts', options));
    const [order, worth] = [contendersOf(study, conflicts), worthOf(study, header, conflicts)];
    const facts = new Facts(sites.length);
    const evidence = { study, header, order, worth, facts, table: { allotments, isLegal, units } };
    if (isLegal) facts.addWitness([...winnersOf(evidence).keys()]);
    const reasoning = new Reasoning(conflicts, worth, facts);
    if (version === 1) {
      reasoning.follow({ step: 'suppose', holds: sitesOf(requiredOf(evidence)), floors: floorsAbove(header, worth) });
    }
    const guaranteedBySolver = version === 1 && guarantee > 0;
    const named = guaranteedBySolver ? await membersBySolver(evidence, askRankOrder) : undefined;

    const pause = pausing('steps', options);
    while (line < lines.length) {
      await pause(line, lines.length);
      const step = readStep(lines[line++], header, CHANNELS * sites.length);
      demand(version > 1 || reasoning.caseCount > 0, 'The proof has ended already.');
      reasoning.follow(step);
    }
    demand(version > 1 || reasoning.caseCount === 0, 'The file ends before the proof does: a branch is missing.');
    reasoning.noteFacts();
    const conclusion =
      objective === 'rank'
        ? concludeRank(evidence)
        : concludeBound(evidence, named ?? admittedByRank(study, order, facts, guarantee));
    return {
      ...verdict,
      ...conclusion,
      valid: isLegal,
      provenBound: valueOfUnits(header.bound, unit),
      guaranteedBySolver,
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...verdict, failure: { line, message: error.message } };
  }
}
