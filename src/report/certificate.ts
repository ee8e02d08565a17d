/** A proof as the lines of docs/certificate.md. */

import { jsonText } from '../runtime/json-text.js';
import type { Proof } from '../solve/proof/proof.js';
import type { Objective } from '../solve/terms.js';
import { BAND_KHZ } from '../study/rule-settings.js';
import type { Study } from '../study/study.js';
import { CERTIFICATE_FORMAT, CERTIFICATE_VERSION } from '../verify/format.js';

export interface Claim {
  readonly study: Study;
  readonly objective: Objective;
  readonly guarantee?: number | 'all';
}

export function certificateText({ study, objective, guarantee }: Claim, proof: Proof): string {
  const idOf = (site: number): string => study.candidates[site].id;
  const header = {
    format: CERTIFICATE_FORMAT,
    version: CERTIFICATE_VERSION,
    objective,
    unit: proof.unit,
    bound: String(proof.bound),
    without: study.without,
    overrides: study.overrides ?? {},
    guarantee: guarantee === 'all' ? study.candidates.length : (guarantee ?? 0),
    start: proof.start?.map(([site, channel]) => [idOf(site), BAND_KHZ[channel]]) ?? [],
    sites: proof.sites.map(idOf),
  };
  return `${[header, ...proof.steps].map((line) => jsonText(line, 0)).join('\n')}\n`;
}
