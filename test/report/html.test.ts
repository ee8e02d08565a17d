import { geoConicConformal } from 'd3-geo';
import { describe, expect, it } from 'vitest';
import { decodeRadii, encodeRadii } from '../../src/report/html/common/data.js';
import { spread } from '../../src/report/html/common/markers.js';
import { PANELS, panelOf } from '../../src/report/html/common/panels.js';
import { panelAround, stillMap } from '../../src/report/html/map/still-map.js';
import { prepareReport, reportHtml } from '../../src/report/html/report.js';
import { channelColours } from '../../src/report/palette.js';
import { verdict } from '../../src/report/verdict.js';
import { loadStudy } from '../../src/study/load.js';
import { noSharedData, shared } from '../support/shared-data.js';
import { planOf, samplePlan, studyOf, withCrowd } from './map-fixtures.js';

/** What a reader sees of a section, or of the whole page, without the script. */
function textOf(html, id) {
  const part = id
    ? html.split(`<section id="${id}"`)[1].split('</section>')[0]
    : html.split('<body>')[1].split('<script')[0];
  return part.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');
}

it('carries the licence of each library that it holds', async () => {
  const html = reportHtml(await samplePlan());
  const libraries = html.match(/^\/\/ https:\/\/d3js\.org\/d3-\w+/gm);
  expect(libraries).toContain('// https://d3js.org/d3-zoom');
  expect(html.match(/Permission to use, copy|Redistribution and use in source/g)).toHaveLength(libraries.length);
});

describe('the maps', () => {
  it.each(PANELS)('$title is d3’s conformal conic', (panel) => {
    const { latDeg, lonDeg } = panel.centre;
    const reference = geoConicConformal()
      .parallels([latDeg, latDeg])
      .rotate([-lonDeg, 0])
      .center([0, latDeg])
      .scale((111.18 * 180) / Math.PI / panel.kmPerUnit)
      .translate([480, 300]);
    for (const at of [
      [0, 0],
      [960, 0],
      [100, 590],
      [700, 300],
    ]) {
      const point = panel.invert(at);
      for (const [x, y] of [panel.project(point), reference([point.lonDeg, point.latDeg])]) {
        expect(Math.hypot(x - at[0], y - at[1])).toBeLessThan(1e-6);
      }
    }
  });

  it.each([
    ['Cape Flattery', 48.38, -124.73, 'states'],
    ['Fort Kent', 47.26, -68.59, 'states'],
    ['Lubec', 44.86, -66.98, 'states'],
    ['Key West', 24.55, -81.8, 'states'],
    ['Brownsville', 25.9, -97.5, 'states'],
    ['Attu', 52.9, 172.5, 'alaska'],
    ['Utqiagvik', 71.29, -156.79, 'alaska'],
    ['Hyder', 55.92, -130.02, 'alaska'],
    ['Niihau', 21.9, -160.2, 'hawaii'],
    ['South Point', 18.91, -155.68, 'hawaii'],
    ['Mona', 18.08, -67.9, 'caribbean'],
    ['Point Udall', 17.76, -64.57, 'caribbean'],
    ['Guam', 13.46, 144.76, undefined],
    ['Pago Pago', -14.28, -170.7, undefined],
  ])('place %s', (_, latDeg, lonDeg, id) => {
    expect(panelOf({ latDeg, lonDeg })?.id).toBe(id);
  });

  it('of one town have land inside a state, and beyond a border', () => {
    const drawn = (latDeg, lonDeg) =>
      stillMap({ panel: panelAround('a', '', { latDeg, lonDeg }, 20), label: '' }).source;
    expect(drawn(38.5, -98)).toMatch(/id="us-a"[^>]* d="M.*class="abroad" d="".*>10 km</);
    expect(drawn(42.3, -83)).toMatch(/class="abroad" d="M/);
  });

  it('move markers on one site apart, and leave a lone one where it is', () => {
    const [lone, ...crowd] = spread([[100, 100], ...Array(4).fill([500, 300])], 9);
    expect(Math.hypot(lone[0] - 100, lone[1] - 100)).toBeLessThan(0.1);
    for (const [i, a] of crowd.entries()) {
      for (const b of crowd.slice(0, i)) expect(Math.hypot(a[0] - b[0], a[1] - b[1])).toBeGreaterThanOrEqual(18);
    }
  });

  it('keep a contour’s radii to within 1 %', () => {
    const radiiKm = [4.8, 32.7, 70.8, 465.6];
    const errors = decodeRadii(encodeRadii(Float32Array.from(radiiKm))).map((km, i) => Math.abs(km / radiiKm[i] - 1));
    expect(errors).toHaveLength(4);
    expect(Math.max(...errors)).toBeLessThan(0.01);
  });

  it('label every channel at the WCAG contrast of 4.5 or better', () => {
    const luminance = (hex) =>
      [0.2126, 0.7152, 0.0722].reduce((sum, weight, i) => {
        const value = Number.parseInt(hex.slice(1 + 2 * i, 3 + 2 * i), 16) / 255;
        return sum + weight * (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
      }, 0.05);
    for (let khz = 1610; khz <= 1700; khz += 10) {
      const pair = Object.values(channelColours(khz)).map(luminance);
      expect(Math.max(...pair) / Math.min(...pair)).toBeGreaterThanOrEqual(4.5);
    }
  });
});

describe('report.html', async () => {
  const plan = await samplePlan();
  const html = reportHtml(plan);

  it('is the same whether or not it was prepared', () => {
    const study = { ...plan.study };
    prepareReport(study);
    expect(reportHtml({ ...plan, study }) === html).toBe(true);
  });

  it('says optimal only when the plan does', () => {
    expect(verdict(plan)).toContain(
      '8 allotments among 12 candidates. A better plan may exist, but none can exceed 9.',
    );
    expect(textOf(html)).not.toMatch(/optimal/i);
    const stopped = textOf(reportHtml({ ...plan, status: 'interrupted', upperBound: 8 }));
    expect(stopped).toContain('The run was interrupted.');
    expect(stopped).not.toMatch(/optimal/i);
    expect(textOf(reportHtml({ ...plan, status: 'optimal', upperBound: 8 }))).toContain('Proven optimal');
  });

  it('words the other objectives', () => {
    expect(verdict({ ...plan, objective: 'rank' })).toContain('with 1 candidate still undecided');
    expect(verdict({ ...plan, objective: 'weight', value: 1234567.5, upperBound: 2e6 })).toContain(
      'total weight is 1,234,567.5. A better plan may exist, but none can exceed 2,000,000.',
    );
  });

  it('counts preclusions by rule and channel', () => {
    const text = textOf(html, 'preclusions');
    // Miami is shut out of 8 channels, Puerto Rico of 9 and the Virgin Islands of 8.
    expect(text).toContain('Region 2 agreement region2 3 2 3 3 3 1 3 3 2 2 3');
    expect(text).toContain('Federal TIS on the same channel tis-co 1 0 0 0 0 0 0 0 0 0 1');
    expect(text).toContain('Allotted 0 1 1 0 2 2 0 0 1 1 8');
  });

  it('lists the tightest margin first, and a pair of allotments once', () => {
    const text = textOf(html, 'margins');
    expect(text).toMatch(
      /Required 11\.61 km KAAA Denver, CO 1650 The allotment to .*? on 1650 kHz .*? 811\.61 km 800\.00 km/,
    );
    expect(text.match(/811\.61/g)).toHaveLength(1);
  });

  it('charts a history whose first bound is not known', () => {
    expect(textOf(html, 'progress')).toContain('0.5 0 none 1.5 8 9');
    expect(html.split('<script')[0]).not.toMatch(/NaN|Infinity|undefined/);
  });

  it('records hashes, caveats and credits', () => {
    const text = textOf(html);
    expect(plan.study.inputs).toHaveLength(4);
    for (const { sha256 } of plan.study.inputs) expect(text).toContain(sha256);
    for (const words of ['not an Annex N plan', 'Made-up data', 'Natural Earth', 'US Census Bureau', 'Seed 7']) {
      expect(text).toContain(words);
    }
  });

  it('records what-ifs, waivers and the study’s own figures', async () => {
    const settings = {
      without: ['canada'],
      waivers: [{ id: 'miami', rule: 'region2', reason: 'A made-up reason' }],
      rules: { allotmentSpacing: { coKm: 400 } },
    };
    const text = textOf(reportHtml(await planOf(await studyOf([['miami', '', '', '', 25.8, -80.3, 1610]], settings))));
    expect(text).toContain('these rules are switched off: canada');
    expect(text).toContain('miami region2 any any A made-up reason');
    expect(text).toContain('Legal only because region2 is waived.');
    expect(text).toContain('At least 400, 200 and 53 km from another allotment');
  });

  it('names the stations whose missing pattern decides a result', () => {
    const patternAdvice = 'KMMM has no pattern.';
    expect(textOf(reportHtml({ ...plan, patternAdvice }), 'record')).toContain(`Warnings ${patternAdvice}`);
  });

  it('names a file in a warning without its folders', () => {
    const warnings = [{ file: '/home/planner/tis.csv', line: 3, message: 'A made-up warning.' }];
    const text = textOf(reportHtml({ ...plan, study: { ...plan.study, warnings } }), 'record');
    expect(text).toContain('Warnings tis.csv, line 3: A made-up warning.');
  });

  it('stays under 10 MB with 60,000 candidates, and says what it leaves out', () => {
    const large = reportHtml(withCrowd(plan, 60_000));
    expect(Buffer.byteLength(large)).toBeLessThan(10e6);
    expect(textOf(large, 'map')).toContain('contours and distances for 4,000 candidates');
    expect(textOf(html, 'map')).not.toContain('To stay small');
  });
});

describe.skipIf(noSharedData)('report.html of the nationwide study', () => {
  it('is under 5 MB with nothing left out', async () => {
    const html = reportHtml(await planOf(await loadStudy(shared('studies', 'nationwide'))));
    expect(Buffer.byteLength(html)).toBeLessThan(5e6);
    expect(textOf(html)).toContain('among 3,222 candidates');
    expect(textOf(html)).not.toContain('To stay small');
  });
});
