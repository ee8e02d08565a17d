/** The CSV tables. Columns may be added at the end; none is renamed or moved. */

import { rowNotes } from '../planning/caveats.js';
import type { Plan, Unallotted } from '../planning/plan.js';
import { type CandidateFinding, type Finding, marginKm } from '../rules/finding.js';
import type { CandidatePair } from '../rules/screen.js';
import type { Candidate, Study } from '../study/study.js';
import { type Cell, csvChunks, Fixed, km } from './csv.js';
import { whyWriter } from './why.js';

function* mapped<T>(items: Iterable<T>, toRow: (item: T) => Cell[]): Generator<Cell[]> {
  for (const item of items) yield toRow(item);
}

function notesCell(study: Study, notes: readonly string[]): string {
  return rowNotes(study, notes).join(';');
}

const SITE_COLUMNS = ['id', 'call', 'city', 'state', 'lat', 'lon'];

function siteCells({ id, call, city, state, latDeg, lonDeg }: Candidate): Cell[] {
  return [id, call, city, state, latDeg, lonDeg];
}

const SERVICE_COLUMNS = ['day_population', 'night_limit_mvm', 'night_population'];

export function allotmentsCsv({ study, allotments, service }: Plan): Iterable<string> {
  const serviceCells = new Map(
    service?.allotments.map((each) => [each.id, [each.dayPeople, new Fixed(each.nightLimitMvm, 3), each.nightPeople]]),
  );
  return csvChunks(
    [...SITE_COLUMNS, 'khz', 'rank', 'notes', ...(service ? SERVICE_COLUMNS : [])],
    mapped(allotments, ({ candidate, khz, notes }) => [
      ...siteCells(candidate),
      khz,
      candidate.rank,
      notesCell(study, notes),
      ...(serviceCells.get(candidate.id) ?? []),
    ]),
  );
}

function describeObstacle({ rule, protectedId, protectedName }: Finding): string {
  const id = protectedId && protectedId !== rule ? ` ${protectedId}` : '';
  return protectedName && protectedName !== protectedId ? `${rule}${id} (${protectedName})` : rule + id;
}

/** For each channel, the rules or the allotment in the way: `1610: tis-co TIS004 + canada; 1620: …`. */
export function reasonText(study: Study, { outcome, obstacles }: Unallotted): string {
  if (outcome === 'withdrawn') return outcome;
  const parts = outcome === 'undecided' ? ['undecided when the run ended'] : [];
  for (const khz of study.rules.channelsKhz) {
    let inTheWay = '';
    for (const finding of obstacles)
      if (finding.khz === khz) inTheWay += (inTheWay && ' + ') + describeObstacle(finding);
    parts.push(`${khz}: ${inTheWay || 'open'}`);
  }
  return parts.join('; ');
}

export function unallottedCsv(plan: Plan): Iterable<string> {
  const { study, unallotted } = plan;
  const whyOf = whyWriter(plan);
  return csvChunks(
    [...SITE_COLUMNS, 'rank', 'reason', 'outcome', 'notes', 'why'],
    mapped(unallotted, (entry) => [
      ...siteCells(entry.candidate),
      entry.candidate.rank,
      reasonText(study, entry),
      entry.outcome,
      notesCell(study, []),
      whyOf(entry),
    ]),
  );
}

/** Preclusions, and the violations that `check` prints. */
export function findingsCsv(study: Study, findings: readonly CandidateFinding[]): Iterable<string> {
  return csvChunks(
    ['id', 'khz', 'rule', 'protected_id', 'distance_km', 'required_km', 'margin_km', 'notes', 'protected_name'],
    mapped(findings, (finding) => [
      finding.id,
      finding.khz,
      finding.rule,
      finding.protectedId,
      km(finding.distanceKm),
      km(finding.requiredKm),
      km(marginKm(finding)),
      notesCell(study, finding.notes),
      finding.protectedName,
    ]),
  );
}

export function conflictsCsv(pairs: Iterable<CandidatePair>): Iterable<string> {
  return csvChunks(
    ['id_a', 'id_b', 'distance_km', 'min_separation_khz'],
    mapped(pairs, (pair) => [pair.idA, pair.idB, km(pair.distanceKm), pair.minSeparationKhz]),
  );
}
