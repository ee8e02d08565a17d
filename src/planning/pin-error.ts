import type { CandidateFinding } from '../rules/finding.js';

function describeClash({ id, khz, rule, protectedId, distanceKm, requiredKm }: CandidateFinding): string {
  const distances =
    distanceKm === undefined ? '' : `: ${distanceKm.toFixed(1)} km where ${requiredKm?.toFixed(1)} km is required`;
  const clash =
    rule === 'allotment-spacing'
      ? `clashes with the pin of ${protectedId} under ${rule}`
      : `breaks the rule ${rule}${protectedId && protectedId !== rule ? ` towards ${protectedId}` : ''}`;
  return `The pin of ${id} to ${khz} kHz ${clash}${distances}.`;
}

/** No plan can honour the study's pins. */
export class PinError extends Error {
  override readonly name = 'PinError';

  constructor(readonly clashes: readonly CandidateFinding[]) {
    super(clashes.map(describeClash).join('\n'));
  }
}
