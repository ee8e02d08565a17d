/** The one wording of a finding, for `explain`, `tis`, `site` and the pages. Also runs in the report's page. */

import { decimalsFor, partyOf } from '../labels.js';

export type ProtectedKind = 'allotment' | 'station' | 'tis' | 'proposal';

/** What does not apply is null or absent. */
export interface FindingFacts {
  readonly rule: string;
  readonly protectedId?: string | null;
  readonly protectedName?: string | null;
  readonly protectedKhz?: number | null;
  readonly protectedRank?: number | null;
  /** Needed only for a new TIS. For a broadcaster, the rule shows what it protects. */
  readonly protectedKind?: ProtectedKind;
  /** Why the protected allotment cannot be given up: `guaranteed` or `required`. */
  readonly promise?: string;
  readonly distanceKm?: number | null;
  readonly requiredKm?: number | null;
  readonly notes?: readonly string[];
}

export function km(distanceKm: number, decimals = 1): string {
  return `${Number(distanceKm.toFixed(decimals))} km`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const AREA_NAMES: ReadonlyMap<string, string> = new Map([
  ['canada', 'the Canadian border'],
  ['mexico', 'the Mexican border'],
  ['south-florida', 'South Florida'],
  ['puerto-rico', 'Puerto Rico'],
  ['virgin-islands', 'the US Virgin Islands'],
]);

/** A built-in border or Region 2 area. Undefined for a zone of the study's own. */
export function treatyArea(rule: string, name: string): string | undefined {
  return ['canada', 'mexico', 'region2'].includes(rule) ? AREA_NAMES.get(name) : undefined;
}

function kindOf(rule: string): ProtectedKind {
  if (rule === 'allotment-spacing') return 'allotment';
  return rule.startsWith('tis-') ? 'tis' : 'station';
}

/** `Station WXYZ (12345) on 1600 kHz`, `The Canadian border` */
export function subjectText(facts: FindingFacts): string {
  const { rule, protectedName, protectedKhz, protectedKind = kindOf(rule), promise } = facts;
  const id = facts.protectedId ?? '';
  if (!protectedKhz) return capitalized(treatyArea(rule, id) ?? `the border of zone ${id}`);
  const title = {
    allotment: `The ${promise ? `${promise} ` : ''}allotment to`,
    station: 'Station',
    tis: 'Travelers information station',
    proposal: 'The proposed TIS',
  }[protectedKind];
  return `${title} ${partyOf(id, protectedName, facts.protectedRank)} on ${protectedKhz} kHz`;
}

/** Below this, a difference is floating-point error. */
const NOISE_KM = 1e-6;
const METRE_KM = 0.001;

/** A close call gets more decimals, so that the two distances never read as equal when they are not. */
function againstRequirement(distanceKm: number, requiredKm: number): string {
  const gapKm = Math.abs(distanceKm - requiredKm);
  const decimals = decimalsFor(gapKm);
  const gap = gapKm > NOISE_KM && gapKm < METRE_KM ? 'less than a metre' : km(gapKm, decimals);
  const verdict = distanceKm < requiredKm - NOISE_KM ? 'short' : 'to spare';
  return `is ${km(distanceKm, decimals)} away, where ${km(requiredKm, decimals)} is required (${gap} ${verdict})`;
}

function withoutDistance({ rule, protectedId, notes = [] }: FindingFacts): string {
  if (rule === 'not-a-channel') return 'The study does not plan this channel.';
  if (rule === 'channels') return 'It is not among the channels that this candidate may take.';
  if (rule === 'pin') return `The candidate is ${(notes[0] ?? 'pinned').replaceAll('-', ' ')} kHz.`;
  const area = treatyArea(rule, protectedId ?? '');
  return area
    ? `The site is in ${area}, where the Region 2 agreement does not permit this channel.`
    : `The site is in zone ${protectedId}, which does not allow this channel.`;
}

export function findingSentence(facts: FindingFacts): string {
  const { distanceKm, requiredKm } = facts;
  if (typeof distanceKm !== 'number' || typeof requiredKm !== 'number') return withoutDistance(facts);
  return `${subjectText(facts)} ${againstRequirement(distanceKm, requiredKm)}.`;
}
