import { describe, expect, it } from 'vitest';
import { entriesOf } from '../../src/planning/solver-terms.js';
import { audit } from '../../src/rules/audit.js';
import { screen } from '../../src/rules/screen.js';
import { annealChannels } from '../../src/service/channels/anneal-channels.js';
import { listenersOf } from '../../src/service/channels/listeners.js';
import { nightModel } from '../../src/service/channels/night-model.js';
import { servePlan } from '../../src/service/serve-plan.js';
import { serviceOf } from '../../src/service/tally.js';
import { fillGreedily } from '../../src/solve/heuristics/greedy.js';
import { NONE } from '../../src/solve/problem.js';
import { everyPlan, fits, generator, isLegal, problemOf, sitesOf } from '../solve/problems.js';
import { pointsAround, populatedStudy, table } from './support.js';

/** Every second site is near the one before it, so that their listeners overlap. */
function madeUpStudy(seed, count, settings, pins = []) {
  const random = generator(seed);
  const sites = [];
  for (let site = 0; site < count; site++) {
    const [lat, lon] = site % 2 ? sites[site - 1] : [33 + 8 * random(), -108 + 20 * random()];
    sites.push([lat + 0.25 * random(), lon + 0.25 * random()]);
  }
  const rows = sites.map(([lat, lon], site) => [`C${site}`, lat.toFixed(4), lon.toFixed(4), pins[site]]);
  const files = { 'stations.csv': table('id,lat,lon,khz', ['K1,46,-100,1620']) };
  return populatedStudy(table('id,lat,lon,pin', rows), pointsAround(seed, sites, 25, 0.2), settings, files);
}

const nightPeople = (study, assignment) => serviceOf(study, entriesOf(study, assignment)).nightPeople;

describe('choosing channels', () => {
  it('keeps the plan legal and maximal, counts as the contours do, and finds the best choice that brute force does', async () => {
    const seen = { best: 0, improved: 0, heldBack: 0 };
    for (let seed = 1; seed <= 24; seed++) {
      const study = await madeUpStudy(seed, 7);
      const random = generator(seed);
      const spots = study.candidates.map(() => ({ x: random(), y: random(), mask: 15 }));
      const problem = problemOf(spots, 3 + (seed % 2));
      const first = fillGreedily(problem, problem.pins);
      const sites = sitesOf(first);
      problem.pins[sites[0]] = first[sites[0]];
      const { channels, people } = annealChannels(study.population.people, {
        model: nightModel(study, problem, first),
        listeners: sites.map((site) => listenersOf(study, study.candidates[site])),
        seedKeys: [seed],
        workLimit: 3e6,
        stop: new Int32Array(1),
      });
      const chosen = first.map((channel, site) => (channel === NONE ? NONE : channels[sites.indexOf(site)]));
      const isMaximal = (plan) =>
        plan.every(
          (channel, site) => channel !== NONE || ![0, 1, 2, 3].some((each) => fits(problem, plan, site, each)),
        );
      const mostOf = (plans) => Math.max(...plans.map((each) => nightPeople(study, each)));
      const legal = [...everyPlan(problem, sites)];
      const best = mostOf(legal.filter(isMaximal));
      expect([isLegal(problem, chosen), isMaximal(chosen), nightPeople(study, chosen)]).toEqual([true, true, people]);
      // The best may lie beyond choices that are not maximal, where the search does not go.
      if (legal.every(isMaximal)) expect(people).toBe(best);
      if (people === best) seen.best++;
      if (best > nightPeople(study, first)) seen.improved++;
      if (best < mostOf(legal)) seen.heldBack++;
    }
    expect(seen.best).toBeGreaterThan(20);
    expect(seen.improved).toBeGreaterThan(5);
    expect(seen.heldBack).toBeGreaterThan(1);
  });

  const prepared = async () => {
    const study = await madeUpStudy(3, 24, { rules: { allotmentSpacing: { coKm: 400, adj2Km: 1 } } }, [1650]);
    const screening = await screen(study, { threads: 1 });
    return { study, screening, first: fillGreedily(screening.problem, screening.problem.pins) };
  };

  it('keeps the sites, the pins and the channels of the start plan, and is the same on any threads', async () => {
    const { study, screening, first } = await prepared();
    const kept = sitesOf(first).slice(0, 6);
    const start = first.map((channel, site) => (site > 0 && kept.includes(site) ? channel : NONE));
    const chooseChannels = { start, seed: 1, effort: 0.3, deadlineMs: Infinity };
    const { assignment, service } = await servePlan(screening, first, { threads: 2, chooseChannels });
    expect(sitesOf(assignment)).toEqual(sitesOf(first));
    expect(kept.map((site) => assignment[site])).toEqual(kept.map((site) => first[site]));
    expect(audit(study, entriesOf(study, assignment)).violations).toEqual([]);
    const nightPeopleGained = nightPeople(study, assignment) - nightPeople(study, first);
    expect(nightPeopleGained).toBeGreaterThan(0);
    expect(service).toEqual({ ...serviceOf(study, entriesOf(study, assignment)), nightPeopleGained });
    expect((await servePlan(screening, first, { threads: 1, chooseChannels })).assignment).toEqual(assignment);
  });

  it('still counts the people when it is not asked for, or after a signal or the deadline', async () => {
    const { study, screening, first } = await prepared();
    const warnings = [];
    const stopped = { seed: 1, deadlineMs: Infinity, signal: AbortSignal.abort() };
    for (const chooseChannels of [undefined, stopped, { seed: 1, effort: 1, deadlineMs: 0 }]) {
      const options = { threads: 1, chooseChannels, onWarning: (message) => warnings.push(message) };
      const service = serviceOf(study, entriesOf(study, first));
      expect(await servePlan(screening, first, options)).toEqual({ assignment: first, service });
    }
    expect(warnings).toEqual([expect.stringContaining('another run may give other channels')]);
  });
});
