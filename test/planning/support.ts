/** Made-up studies small enough for brute force, and their answers. Nothing here uses the solver. */
import { loadStudy, screen } from '../../src/index.js';
import { dayPoints } from '../../src/service/reach.js';
import { everyPlan, generator, rankOrderByBruteForce, sitesOf } from '../solve/problems.js';
import { studyWith } from '../support/studies.js';

export const idsOf = ({ allotments }) => allotments.map(({ candidate }) => candidate.id).sort();
export const entriesOf = ({ allotments }) => allotments.map(({ candidate, khz }) => ({ id: candidate.id, khz }));

/** Twelve candidates in a strip, where three channels hold about half of them. `required` are rows, from 0. */
export function tinyStudy(seed, { required = [], people = false } = {}) {
  const random = generator(seed);
  const place = () => `${(36 + 2 * random()).toFixed(3)},${(-104 + 12 * random()).toFixed(3)}`;
  const candidate = (_, i) =>
    `C${i + 1},${place()},${1 + Math.floor(30 * random())},${required.includes(i) ? 'yes' : 'no'}`;
  const candidates = ['id,lat,lon,weight,required', ...Array.from({ length: 12 }, candidate)].join('\n');
  const points = Array.from({ length: 400 }, () => `${place()},${1 + Math.floor(999 * random())}`);
  const rules = { channelsKhz: [1650, 1660, 1680] };
  if (!people) return studyWith(candidates, { rules });
  const files = { 'people.csv': ['lat,lon,population', ...points].join('\n') };
  return studyWith(candidates, { rules, population: 'people.csv', service: { radials: 36 } }, files);
}

export const screened = async (folder) => screen(await loadStudy(folder), { threads: 1 });

export function valuer(study, objective) {
  if (objective === 'count') return (sites) => sites.length;
  if (objective === 'weight') return (sites) => sites.reduce((sum, site) => sum + study.candidates[site].weight, 0);
  const reached = study.candidates.map((candidate) => [...dayPoints(study, candidate)]);
  const pointsOf = (sites) => [...new Set(sites.flatMap((site) => reached[site]))];
  return (sites) => pointsOf(sites).reduce((sum, point) => sum + study.population.people[point], 0);
}

/** `best(sites)` is the highest value of a plan that holds them, and `admitted` is rank order without required sites. */
export function bruteForce({ study, problem }, objective) {
  const worth = valuer(study, objective);
  const sets = new Map(Array.from(everyPlan(problem), (plan) => [String(sitesOf(plan)), sitesOf(plan)]));
  const holding = (sites) => [...sets.values()].filter((set) => sites.every((site) => set.includes(site)));
  const admitted = sitesOf(rankOrderByBruteForce(problem));
  const best = (sites) => Math.max(...holding(sites).map(worth));
  return { admitted, best, bestAt: (guarantee) => best(admitted.filter((site) => site < guarantee)) };
}
