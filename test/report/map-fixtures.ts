/** Plans for the tests of the report and the map files. Every candidate, TIS and station here is made up. */

import { unallottedOf } from '../../src/planning/assemble.js';
import { entriesOf } from '../../src/planning/solver-terms.js';
import { audit } from '../../src/rules/audit.js';
import { screen } from '../../src/rules/screen.js';
import { clash, isAllowed, NONE } from '../../src/solve/problem.js';
import { loadStudy } from '../../src/study/load.js';
import { folderWith } from '../support/folders.js';

export const SCRIPT_NAME = '</script><img src=x>';
export const QUOTED_NAME = 'A&B "Radio"';
export const ODD_CITY = "]]> <!-- =1+1 $[name] O'Neil";
export const NOTICE = 'Made-up data, <b>not</b> a real plan.';

/** Each site in rank order takes its lowest free channel, so the `channels` column decides the plan. */
export async function planOf(study, undecidedIds = []) {
  const screening = await screen(study, { threads: 1, outlines: true });
  const { problem, preclusions, outlinesKm } = screening;
  const assignment = new Int8Array(problem.siteCount).fill(NONE);
  const undecided = undecidedIds.map((id) => study.candidates.findIndex((candidate) => candidate.id === id));
  const taken = [];
  for (let site = 0; site < problem.siteCount; site++) {
    for (let channel = 0; channel < 10 && !undecided.includes(site); channel++) {
      const inTheWay = (other) => {
        const steps = Math.abs(assignment[other] - channel);
        return steps < 3 && clash(problem.conflicts, site, other, steps);
      };
      if (!isAllowed(problem, site, channel) || taken.some(inTheWay)) continue;
      assignment[site] = channel;
      taken.push(site);
      break;
    }
  }
  const [value, upperBound] = [taken.length, taken.length + 1];
  return {
    ...{ study, preclusions, outlinesKm, value, upperBound, objective: 'count', status: 'feasible', seed: 7 },
    allotments: audit(study, entriesOf(study, assignment)).allotments.toSorted((a, b) => a.khz - b.khz),
    unallotted: unallottedOf(screening, { assignment, undecided }),
    history: [
      { elapsedS: 0.5, allotted: 0, value: 0, upperBound: Number.POSITIVE_INFINITY },
      { elapsedS: 1.5, allotted: value, value, upperBound },
    ],
    run: { solver: 'auto', threads: 1, timeLimitS: 5, resumed: false },
    timingsS: { total: 2 },
    warnings: [],
  };
}

/** `rows` are id, call, city, state, lat, lon, channels. */
export function studyOf(rows, settings = {}, files = {}) {
  const quoted = (cell) => `"${String(cell).replaceAll('"', '""')}"`;
  const lines = ['id,call,city,state,lat,lon,channels', ...rows.map((row) => row.map(quoted).join(','))];
  return loadStudy(
    folderWith({
      'candidates.csv': lines.join('\n'),
      'study.json': { name: 'Made up', tis: [], stations: [], conductivity: 'assumed', ...settings },
      ...files,
    }),
  );
}

/** Distances run along meridians, at 111.18 km a degree: `blocked` is 111.18 km from `denver`, `south` 811.614 km. */
const SITES = [
  ['denver', 'KAAA', 'Denver', 'CO', 39.74, -104.99, 1650],
  ['blocked', SCRIPT_NAME, ODD_CITY, 'CO', 38.74, -104.99, 1650],
  ['south', QUOTED_NAME, 'Hope', 'NM', 32.44, -104.99, 1650],
  ['miami', 'WCCC', 'Miami', 'FL', 25.8, -80.3, 1610],
  ['aleutian', 'KDDD', 'Semisopochnoi', 'AK', 51.95, 179.65, 1620],
  ['hawaii', 'KEEE', 'Honolulu', 'HI', 21.33, -157.85, 1630],
  ['rico', 'WFFF', 'Mayagüez', 'PR', 18.2, -67.1, 1660],
  ['croix', 'WGGG', 'Christiansted', 'VI', 17.73, -64.75, 1690],
  ['guam', 'KHHH', 'Hagåtña', 'GU', 13.46, 144.76, 1700],
  ['waiting', 'WIII', 'Nashville', 'TN', 36.16, -86.78, 1680],
  ['near tis&#1', 'KJJJ', 'Salina', 'KS', 38.84, -97.61, 1610],
  ['omaha', 'KKKK', 'Omaha', 'NE', 41.26, -96.0, 1660],
];

/** Eight allotments, one blocked, two precluded and one undecided. */
export async function samplePlan() {
  const study = await studyOf(
    SITES,
    { name: `${SCRIPT_NAME} ${QUOTED_NAME}`, notice: NOTICE, tis: 'tis.csv', stations: 'stations.csv' },
    {
      'tis.csv': `id,name,lat,lon,federal,authorized\nT1,${SCRIPT_NAME},39.34,-97.61,yes,1990-01-01`,
      'stations.csv': 'call,khz,lat,lon,power_kw\nKLLL,1600,35.2,-111.6,1\nKMMM,820,44.0,-116.0,1',
    },
  );
  return planOf(study, ['waiting']);
}

/** The plan with other text in its first allotment, for characters that no reader would let through. */
export function withFirstCall(plan, call) {
  const [first, ...others] = plan.allotments;
  const candidate = { ...first.candidate, call };
  const candidates = plan.study.candidates.map((each) => (each === first.candidate ? candidate : each));
  return { ...plan, study: { ...plan.study, candidates }, allotments: [{ ...first, candidate }, ...others] };
}

/** The plan with `count` more candidates, each refused for the same reasons as `blocked`. */
export function withCrowd(plan, count) {
  const model = plan.unallotted.find(({ candidate }) => candidate.id === 'blocked');
  const crowd = Array.from({ length: count }, (_, i) => ({
    ...model,
    candidate: { ...model.candidate, id: `crowd-${i}`, call: '', city: 'Crowd', rank: 100 + i, latDeg: 38 + i / count },
  }));
  const candidates = [...plan.study.candidates, ...crowd.map(({ candidate }) => candidate)];
  const outlinesKm = new Float32Array((plan.outlinesKm.length / plan.study.candidates.length) * candidates.length);
  outlinesKm.fill(20).set(plan.outlinesKm);
  return { ...plan, study: { ...plan.study, candidates }, unallotted: [...plan.unallotted, ...crowd], outlinesKm };
}

/** 420 allotments on 1650 and 1660 kHz, which only a what-if without spacing allows. */
export async function crowdedPlan() {
  const rows = Array.from({ length: 420 }, (_, i) => {
    return [`s${i}`, '', '', '', 35 + (i % 20) / 4, -105 + Math.floor(i / 20) / 2, i % 2 ? 1650 : 1660];
  });
  return planOf(await studyOf(rows, { without: ['allotment-spacing'] }));
}

/** Every name that a user gives is one word of 120 letters. */
export async function longNamedPlan() {
  const long = (letter) => letter.repeat(120);
  const zones = [{ name: long('z'), border: 'canada', withinKm: 1100, allowedKhz: [1650] }];
  const rows = [
    [long('a'), long('W'), long('c'), 'CO', 39.74, -104.99, 1650],
    [long('b'), long('K'), long('d'), 'NM', 32.44, -104.99, ''],
  ];
  const waivers = [{ id: long('a'), rule: long('z'), reason: long('r') }];
  return planOf(await studyOf(rows, { name: long('n'), rules: { zones }, waivers }));
}
