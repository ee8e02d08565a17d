/** Tiny made-up studies, every plan of each by brute force, and certificates of version 2 by splitting to the end. */
import { audit } from '../../src/rules/audit.js';
import { dayPoints } from '../../src/service/reach.js';
import { studyOf } from '../rules/studies.js';
import { generator } from '../solve/problems.js';

const CHANNELS = [1, 2];
const khzOf = (vertex) => 1610 + 10 * (vertex % 10);
const siteOf = (vertex) => Math.floor(vertex / 10);
export const holds = (packing, site) => packing.some((vertex) => siteOf(vertex) === site);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** Now and then with a pin, a required candidate, a closed channel, or stereo that can replace a better rank. */
export async function tinyStudy(seed, count = 6) {
  const random = generator(seed);
  const candidates = Array.from({ length: count }, (_, i) => ({
    id: `C${i}`,
    lat: (36 + 3 * random()).toFixed(3),
    lon: (-102 + 8 * random()).toFixed(3),
    rank: i + 1,
    weight: 1 + Math.floor(random() * 2),
    stereo: random() < 0.4 ? 'yes' : 'no',
    improvement_factor: 100 - 3 * i,
    channels: random() < 0.2 && i !== 2 ? 1620 : '',
    pin_khz: i === 2 && seed % 4 === 0 ? 1630 : '',
    required: i === 2 && seed % 3 === 0 ? 'yes' : '',
  }));
  const towns = candidates.flatMap(({ lat, lon }) =>
    [0, 1].map(() => [+lat + random() - 0.5, +lon + random() - 0.5, 1]),
  );
  const study = await studyOf({
    candidates,
    rules: { channelsKhz: [1620, 1630], allotmentSpacing: { coKm: 400, adj1Km: 150, adj2Km: 0 } },
    service: { dayLevelMvm: 0.1 },
    population: 'towns.csv',
    files: { 'towns.csv': ['lat,lon,population', ...towns].join('\n') },
  });
  const pins = study.candidates.flatMap(({ pinKhz }, site) => (pinKhz ? 10 * site + (pinKhz - 1610) / 10 : []));
  const entriesOf = (packing) =>
    [...pins, ...packing].map((vertex) => ({ id: `C${siteOf(vertex)}`, khz: khzOf(vertex) }));
  const isLegal = (packing) => audit(study, entriesOf(packing)).violations.every(({ rule }) => rule === 'required');
  const sites = [...study.candidates.keys()].filter((site) => !holds(pins, site));
  const packings = [[]];
  for (const site of sites)
    packings.push(...packings.flatMap((each) => CHANNELS.map((c) => [...each, 10 * site + c])).filter(isLegal));
  const reached = study.candidates.map((candidate) => [...dayPoints(study, candidate)]);
  const required = sites.filter((site) => study.candidates[site].required);
  return { study, pins, sites, required, packings, reached, entriesOf };
}

export const holding = (packings, sites) => packings.filter((packing) => sites.every((site) => holds(packing, site)));

/** Every question that rank order asks goes to `ask`. The factors fall by 3, so stereo reaches back by up to three places. */
function rankOrder({ study, sites, required, packings }, ask) {
  let admitted = required;
  for (const site of sites.filter((each) => !required.includes(each))) {
    const { stereo, improvementFactor } = study.candidates[site];
    const givesWay = (other) =>
      !required.includes(other) && !study.candidates[other].stereo && 3 * (site - other) <= 0.1 * improvementFactor;
    for (const absent of [-1, ...(stereo ? admitted.filter(givesWay).reverse() : [])]) {
      const wanted = [...admitted.filter((other) => other !== absent), site];
      const [witness] = holding(packings, wanted);
      ask(wanted, witness);
      if (!witness) continue;
      admitted = wanted;
      break;
    }
  }
  return admitted;
}

/** The answers to a question, by the definitions and nothing else. */
export function truthOf(tiny, { objective, guarantee = 0, start = [] }) {
  const { study, pins, sites, required, packings, reached } = tiny;
  const worthOf = (packing) => {
    const all = [...pins, ...packing].map(siteOf);
    if (objective === 'population') return new Set(all.flatMap((site) => reached[site])).size;
    return objective === 'weight' ? sum(all.map((site) => study.candidates[site].weight)) : all.length;
  };
  const measuresOf = (packing) => [
    worthOf(packing) - worthOf([]),
    packing.filter((vertex) => start.includes(vertex)).length,
    packing.filter((vertex) => holds(start, siteOf(vertex))).length,
  ];
  const admitted = rankOrder(tiny, () => {});
  const members = admitted.filter((site) => objective === 'rank' || site < guarantee);
  const promised = [...new Set([...required, ...members])];
  const plans = holding(packings, promised).filter((plan) => objective !== 'rank' || plan.length === admitted.length);
  const most = (some, score) => some.filter((plan) => score(plan) === Math.max(...some.map(score)));
  const best = most(plans, worthOf);
  const ties = [1, 2].map((measure) => (plan) => (objective === 'rank' ? 0 : measuresOf(plan)[measure]));
  const settled = [...ties, ...sites.map((site) => (plan) => +holds(plan, site))].reduce(most, best);
  return { measuresOf, members, promised, best, settled, optimum: worthOf(best[0]) };
}

/** Ends a case in which every packing falls short of one of the floors. Narrowing leaves one packing at each leaf. */
function refutation(terms, packings, [vertex, ...rest], isDoomed = false) {
  const { measuresOf, floors, groups, splits } = terms;
  if (vertex !== undefined && !isDoomed) {
    const [taken, left] = [true, false].map((has) => packings.filter((packing) => packing.includes(vertex) === has));
    const [some, none] = [refutation(terms, taken, rest, taken.length === 0), refutation(terms, left, rest)];
    const step = splits[siteOf(vertex) % splits.length];
    return [{ step, vertices: [vertex] }, ...(step === 'try' ? [...some, ...none] : [...none, ...some])];
  }
  const [packing] = packings;
  if (isDoomed || !terms.held.every((site) => holds(packing, site))) return [{ step: 'end' }];
  const short = measuresOf(packing).findIndex((measure, i) => measure < (floors[i] ?? 0));
  const shared = groups.flatMap(({ sites, people }, i) =>
    sites.some((site) => holds(packing, site)) ? [[i, people]] : [],
  );
  const scales = [0, 1, 2].map((i) => +(i === short));
  return [{ step: 'prices', scales, limits: short === 0 ? shared : [], demands: [] }, { step: 'end' }];
}

function groupsOf({ pins, packings, reached }, objective) {
  const open = [...new Set(packings.flat().map(siteOf))].sort();
  const served = pins.flatMap((pin) => reached[siteOf(pin)]);
  const points = [...new Set(reached.flat())].filter((point) => objective === 'population' && !served.includes(point));
  const keys = points.map((point) => open.filter((site) => reached[site].includes(point)).join());
  return [...new Set(keys)]
    .filter((key) => key.includes(','))
    .map((key) => ({ sites: key.split(',').map(Number), people: keys.filter((each) => each === key).length }));
}

/** As a list of objects. It proves all that there is to prove of the settled plan. */
export function plainCertificate(tiny, question, splits = ['try', 'split']) {
  const { study, sites, packings } = tiny;
  const { objective, guarantee = 0, start = [] } = question;
  const { measuresOf, promised, settled, optimum } = truthOf(tiny, question);
  const groups = groupsOf(tiny, objective);
  const vertices = sites.flatMap((site) => CHANNELS.map((channel) => 10 * site + channel));
  const refute = (held, floors) => refutation({ measuresOf, held, floors, groups, splits }, packings, vertices);
  const impossible = (held, floors) => [{ step: 'suppose', holds: held, floors }, ...refute(held, floors)];
  const lines = [
    {
      format: 'am-allot certificate',
      version: 2,
      objective,
      unit: '1e0',
      bound: String(optimum),
      without: [],
      overrides: {},
      guarantee,
      start: start.map((vertex) => [`C${siteOf(vertex)}`, khzOf(vertex)]),
      sites: study.candidates.map(({ id }) => id),
    },
    ...groups.map((group) => ({ step: 'group', sites: group.sites })),
  ];
  if (objective === 'rank' || guarantee > 0)
    rankOrder(tiny, (wanted, witness) =>
      lines.push(...(witness ? [{ step: 'plan', vertices: witness }] : impossible(wanted, []))),
    );
  if (objective === 'rank') return lines;
  const floors = measuresOf(settled[0]);
  for (const measure of start.length > 0 ? [0, 1, 2] : [0])
    lines.push(...impossible(promised, [...floors.slice(0, measure), floors[measure] + 1]));
  lines.push({ step: 'suppose', holds: promised, floors });
  const held = [...promised];
  for (const site of sites) {
    if (holds(settled[0], site)) {
      held.push(site);
      lines.push({ step: 'hold', site });
    } else
      lines.push({ step: 'try', vertices: CHANNELS.map((c) => 10 * site + c) }, ...refute([...held, site], floors));
  }
  return lines;
}

/** Each objective, with and without a guarantee and a start plan. */
export function questionsOf({ sites }, seed) {
  const random = generator(seed + 1);
  const start = () => sites.flatMap((site) => (random() < 0.6 ? 10 * site + CHANNELS[Math.floor(2 * random())] : []));
  return [
    { objective: 'rank' },
    ...['count', 'weight', 'population'].flatMap((objective) => [
      { objective },
      { objective, guarantee: Math.floor(5 * random()), start: start() },
    ]),
  ];
}
