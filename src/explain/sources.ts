/** Where each rule is written, and what its findings take for granted. */

import { isDeepStrictEqual } from 'node:util';
import type { Finding } from '../rules/finding.js';
import { isIncumbent, spacingFrom } from '../rules/spacing.js';
import { DEFAULT_RULES, type Rules } from '../study/rule-settings.js';
import type { Station } from '../study/study.js';
import type { Assumption } from './explanation.js';

interface Source {
  readonly citation: string;
  /** The settings that the rule reads. */
  readonly figures?: (rules: Rules, station?: Station) => unknown;
  /** True of the default figures. */
  readonly assumption?: Assumption;
}

const OBSERVED_SPACING: Assumption = {
  code: 'spacing-observed',
  text: 'The least distances between stations are observed among those that the FCC has licensed, not read in its rules.',
};

const OBSERVED_REGION_2: Assumption = {
  code: 'region2-observed',
  text: "The Region 2 channels are inferred from those that the FCC has licensed, and the area's limits are chosen.",
};

function tisSource(citation: string, test: 'co' | 'adj1' | 'adj2' | 'adj3'): Source {
  return { citation, figures: ({ tis, candidateFieldMvm }) => [tis[test], tis.khz, tis.cutoffDate, candidateFieldMvm] };
}

const SOURCES: ReadonlyMap<string, Source> = new Map(
  Object.entries<Source>({
    'tis-co': tisSource('Annex N ¶3c', 'co'),
    'tis-adj1': tisSource('Annex N ¶3c', 'adj1'),
    'tis-adj2': tisSource('Annex N ¶3d', 'adj2'),
    'tis-adj3': tisSource('Annex N ¶3d', 'adj3'),
    harmonic: { citation: 'Annex N ¶4', figures: (rules) => [rules.harmonic, rules.candidateFieldMvm] },
    'station-spacing': {
      citation: 'Annex N ¶5',
      figures: (rules, station) => (station ? spacingFrom(rules, station) : rules.stationSpacing),
      assumption: OBSERVED_SPACING,
    },
    'allotment-spacing': {
      citation: '47 CFR 73.14',
      figures: (rules) => rules.allotmentSpacing,
      assumption: OBSERVED_SPACING,
    },
    canada: { citation: 'Annex N ¶1; FCC DA 94-1154', figures: (rules) => rules.canada },
    mexico: { citation: 'Annex N ¶1', figures: (rules) => rules.mexico },
    region2: { citation: 'Annex N ¶1', figures: (rules) => rules.region2, assumption: OBSERVED_REGION_2 },
    channels: { citation: "the study's candidates table" },
    pin: { citation: "the study's candidates table" },
  }),
);

/** ¶5 speaks only of 1580 to 1600 kHz; a station already in the band is spaced as an allotment is. */
export function citationOf(rule: string, station?: Station): string {
  const cited = rule === 'station-spacing' && station && isIncumbent(station) ? 'allotment-spacing' : rule;
  return SOURCES.get(cited)?.citation ?? "the study's settings";
}

export function assumptionsOf(
  rules: Rules,
  { rule, notes }: Pick<Finding, 'rule' | 'notes'>,
  station?: Station,
): Assumption[] {
  const assumptions: Assumption[] = [];
  const add = (code: string, text: string): number => assumptions.push({ code, text });
  if (notes.includes('conductivity-assumed')) {
    const land = `${rules.assumedLandSigmaMsm} mS/m`;
    add('conductivity-assumed', `Where no conductivity map covers the ground, land is taken to be ${land}.`);
  }
  if (notes.includes('protection-assumed')) {
    add('protection-assumed', 'A TIS whose federal status or date of authorization is blank is taken to be protected.');
  }
  if (notes.includes('field-estimated')) {
    const field = `${rules.harmonic.estimatedFieldMvm} mV/m at 1 km for 1 kW`;
    add('field-estimated', `A station's field was not given, and is estimated from its power at ${field}.`);
  }
  if (rule === 'harmonic' && station?.directional && !station.array) {
    add(
      'pattern-not-given',
      'A directional station whose towers were not given is taken to radiate equally all round.',
    );
  }
  const { figures, assumption } = SOURCES.get(rule) ?? {};
  const zoned = notes.some((note) => note.startsWith('zone:'));
  if (zoned || (figures && !isDeepStrictEqual(figures(rules, station), figures(DEFAULT_RULES, station)))) {
    add('study-figures', 'The study sets figures of its own for this rule; they may differ from the text cited.');
  } else if (assumption) assumptions.push(assumption);
  return assumptions;
}
