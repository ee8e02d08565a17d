/** Whatever is done to a certificate, what it is taken to prove must be true by brute force. */
import { expect, it } from 'vitest';
import { generator } from '../solve/problems.js';
import { check } from './certificates.js';
import { holding, holds, plainCertificate, questionsOf, tinyStudy, truthOf } from './plain-producer.js';

const STUDIES = 12;
const TRIES = 20;

class Forger {
  constructor(
    readonly tiny,
    readonly random,
  ) {}

  below = (end) => Math.floor(this.random() * end);
  pick = (items) => items[this.below(items.length)];
  some = (items, share = 0.3) => items.filter(() => this.random() < share);
  sites = () => this.some([...this.tiny.study.candidates.keys()]);
  vertices = (share = 0.3) =>
    this.some(
      [...this.tiny.study.candidates.keys()].flatMap((n) => [10 * n + 1, 10 * n + 2]),
      share,
    );
  numbers = (end) => [this.below(end), this.below(2), this.below(3)].slice(0, 1 + this.below(3));
  priceList = () => this.some([0, 1], 0.15).map((which) => [which, this.pick([1, 1, 2, 2 ** 53 - 1])]);

  step() {
    const prices = () => ({
      step: 'prices',
      scales: this.numbers(3),
      limits: this.priceList(),
      demands: this.priceList(),
    });
    return this.pick([
      () => ({ step: 'limit', vertices: this.vertices(), most: 1 + this.below(2) }),
      () => ({ step: 'group', sites: this.sites() }),
      () => ({ step: 'plan', vertices: this.vertices(0.2) }),
      () => ({ step: 'suppose', holds: this.sites(), floors: this.numbers(6) }),
      () => ({ step: 'hold', site: this.pick(this.tiny.sites) }),
      () => ({ step: this.pick(['split', 'try']), vertices: this.vertices() }),
      () => ({ ...prices(), drop: this.vertices(0.15) }),
      prices,
      () => ({ step: 'end' }),
    ])();
  }

  /** Attempts on whatever stands in the way: that nothing is worth `floor`, or that some site is in no such plan. */
  shortTrunk(floor, limitCount) {
    const all = this.vertices(1);
    const prices = (more) => ({ step: 'prices', scales: [1], limits: [], demands: [], ...more });
    const end = { step: 'end' };
    const most = Math.max(0, floor - 1);
    const attempts = [
      [],
      [prices(), end],
      [{ step: 'limit', vertices: all, most }, prices({ limits: [[limitCount, 1]] }), end],
      [prices({ drop: this.pick([all, this.vertices()]) })],
      [{ step: this.pick(['split', 'try']), vertices: this.vertices(0.7) }],
    ];
    return [{ step: 'suppose', holds: this.pick([[], this.sites()]), floors: [floor] }, ...this.pick(attempts)];
  }

  /** Another question, or a bolder claim. */
  header(header) {
    const ids = () => this.sites().map((site) => `C${site}`);
    const changes = [
      { bound: String(Math.max(0, header.bound - 1 - this.below(2))) },
      { guarantee: this.below(7) },
      { objective: this.pick(['count', 'weight', 'population', 'rank']) },
      header.version === 1 ? { required: ids() } : { start: ids().map((id) => [id, this.pick([1620, 1630])]) },
    ];
    const sites =
      this.random() < 0.05 ? this.pick([header.sites.toReversed(), header.sites.slice(0, -1)]) : header.sites;
    return Object.assign({ ...header, sites }, ...this.some(changes));
  }

  steps(steps, floor) {
    const limitCount = steps.filter(({ step }) => step === 'group').length;
    const short = () => this.shortTrunk(this.pick([floor, floor, 0]), limitCount);
    const claimed = ({ holds: held }) => ({
      step: 'plan',
      vertices: held.map((site) => 10 * site + 1).sort((a, b) => a - b),
    });
    const at = this.below(steps.length);
    const trunks = steps.flatMap(({ step }, i) => (step === 'suppose' ? i : []));
    const [trunk, next] = trunks.slice(this.below(trunks.length));
    const weakened = ({ holds: held, floors }) => ({
      step: 'suppose',
      holds: this.some(held, 0.7),
      floors: floors.map((floor) => Math.max(0, floor - this.below(2))),
    });
    return this.pick([
      () => steps,
      () => [...steps, ...short()],
      () => [...steps, ...short(), ...short()],
      () => [...steps.filter(({ step }) => step === 'group'), ...short()],
      () => [...trunks.map((i) => claimed(steps[i])).slice(0, 1 + this.below(3)), ...short()],
      () => steps.slice(0, at),
      () => steps.toSpliced(at, this.below(3), ...this.some([this.step()], 0.7)),
      () => (trunk === undefined ? steps : steps.toSpliced(trunk, (next ?? steps.length) - trunk)),
      () => steps.map((step, i) => (i === trunk ? weakened(step) : step)),
      () => [...steps, ...Array.from({ length: 1 + this.below(3) }, () => this.step())],
      () => [
        { step: 'suppose', holds: this.some(this.sites()), floors: this.numbers(6) },
        ...Array.from({ length: this.below(4) }, () => this.step()),
        { step: 'end' },
      ],
    ])();
  }
}

/** The steps that version 1 has, in its words. */
const asVersion1 = (steps) =>
  steps
    .filter(({ step }) => !['suppose', 'hold', 'plan'].includes(step))
    .map((step) => (step.scales ? { ...step, scale: step.scales[0] || 1 } : step));

function certificateOf(version, tiny, question) {
  if (version === 2) return plainCertificate(tiny, question);
  const { promised, optimum } = truthOf(tiny, question);
  const [{ start, ...header }, ...steps] = plainCertificate(tiny, question, ['split']);
  const from = steps.findIndex(({ floors }) => floors?.length === 1);
  const to = steps.findIndex(({ step }, i) => i > from && step === 'suppose');
  const required = promised.map((site) => `C${site}`);
  return [
    { ...header, version, bound: String(optimum), required },
    ...steps.filter(({ step }) => step === 'group'),
    ...steps.slice(from, to),
  ];
}

const questionOf = ({ objective, guarantee, start = [] }) => ({
  objective,
  guarantee,
  start: start.map(([id, khz]) => 10 * id.slice(1) + (khz - 1610) / 10),
});

it.each([1, 2])('no forgery of version %i proves anything false', async (version) => {
  const seen = { refused: 0, believed: 0, settled: 0 };
  for (let seed = 1; seed <= STUDIES; seed++) {
    const tiny = await tinyStudy(seed, 5);
    const forger = new Forger(tiny, generator(seed));
    for (const asked of questionsOf(tiny, seed).filter(({ objective }) => version > 1 || objective !== 'rank')) {
      const [honest, ...steps] = certificateOf(version, tiny, asked);
      const { best } = truthOf(tiny, asked);
      for (let attempt = 0; attempt < TRIES; attempt++) {
        const header = forger.header(honest);
        const truth = truthOf(tiny, questionOf(header));
        const forged = forger.steps(steps, truth.measuresOf(truth.best[0])[0]);
        const plan = forger.pick(forger.pick([best, best, holding(tiny.packings, tiny.required)]));
        const lines = [header, ...(version === 1 ? asVersion1(forged) : forged)];
        const members = truth.members.map((site) => `C${site}`);
        const verdict = await check(tiny.study, { lines, entries: tiny.entriesOf(plan), members });
        seen[verdict.failure ? 'refused' : 'believed']++;
        if (verdict.failure) continue;
        const place = JSON.stringify({ seed, plan, lines });
        expect(verdict.provenBound, place).toBeGreaterThanOrEqual(truth.optimum);
        const guaranteed = truth.members.filter((site) => site < header.guarantee && !tiny.required.includes(site));
        expect(verdict.guaranteed.toSorted(), place).toEqual(guaranteed.sort().map((site) => `C${site}`));
        if (verdict.optimal) expect(truth.best, place).toContain(plan);
        if (!verdict.settled) continue;
        seen.settled++;
        const winnersOf = (each) => tiny.sites.filter((site) => holds(each, site));
        expect(winnersOf(plan), place).toEqual(winnersOf(truth.settled[0]));
      }
    }
  }
  expect(Math.min(seen.refused, seen.believed)).toBeGreaterThan(50);
  expect(seen.settled > 20).toBe(version > 1);
});
