import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { planKml } from '../../src/report/kml.js';
import { whole } from '../support/text.js';
import {
  NOTICE,
  ODD_CITY,
  planOf,
  QUOTED_NAME,
  SCRIPT_NAME,
  samplePlan,
  studyOf,
  withFirstCall,
} from './map-fixtures.js';

/** Throws unless the text is well-formed XML. */
function parseXml(text) {
  const stack = [{ children: [] }];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const node = { name, attributes, children: [], text: '' };
    stack.at(-1).children.push(node);
    stack.push(node);
  });
  const addText = (piece) => {
    stack.at(-1).text += piece;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => stack.pop());
  parser.write(text).close();
  return stack[0].children[0];
}

const all = (node, name) => node.children.flatMap((child) => (child.name === name ? [child] : all(child, name)));
const textOf = (node, name) => node.children.find((child) => child.name === name).text;
const placemark = (root, name) => all(root, 'Placemark').find((node) => textOf(node, 'name') === name);

/** What a balloon shows: the description is parsed a second time, as Google Earth does. */
const balloon = (node) => parseXml(`<body>${textOf(node, 'description')}</body>`);

describe('plan.kml', async () => {
  const plan = await samplePlan();
  const root = parseXml(whole(planKml(plan)));

  it('has a folder for each channel in use, and hidden ones for the rest', () => {
    expect(root.attributes.xmlns).toBe('http://www.opengis.net/kml/2.2');
    expect(all(root, 'Folder').map((node) => `${textOf(node, 'name')} ${textOf(node, 'visibility')}`)).toEqual([
      '1620 kHz (1) 1',
      '1630 kHz (1) 1',
      '1650 kHz (2) 1',
      '1660 kHz (2) 1',
      '1690 kHz (1) 1',
      '1700 kHz (1) 1',
      'Refused: blocked (1) 0',
      'Refused: precluded (2) 0',
      'Undecided (1) 0',
    ]);
  });

  it('puts longitude first, and cuts the Aleutian contour at 180°', () => {
    expect(all(placemark(root, '1650 KAAA'), 'coordinates')[0].text).toBe('-104.99,39.74');
    const rings = all(placemark(root, '1620 KDDD, 0.5 mV/m'), 'coordinates');
    const sides = rings.map(({ text }) => [
      ...new Set(text.split(' ').map((pair) => Math.sign(Number.parseFloat(pair)))),
    ]);
    expect(sides.every((signs) => signs.length === 1)).toBe(true);
    expect(new Set(sides.flat())).toEqual(new Set([1, -1]));
  });

  it('defines every style that it uses, in blue-green-red order, and fetches nothing', () => {
    const styles = new Map(all(root, 'Style').map((node) => [`#${node.attributes.id}`, node]));
    expect(all(root, 'styleUrl').filter(({ text }) => !styles.has(text))).toEqual([]);
    // Paul Tol's green, #117733.
    expect(all(styles.get('#khz-1650'), 'color')[0].text).toBe('ff337711');
    expect(all(root, 'href')).toEqual([]);
  });

  it('keeps names as text, in the file and in the balloon', () => {
    expect(placemark(root, `1650 ${QUOTED_NAME}`)).toBeDefined();
    const hostile = placemark(root, SCRIPT_NAME);
    expect(balloon(hostile).text).toContain(`${SCRIPT_NAME}, ${ODD_CITY}, CO`);
    expect(new Set(balloon(hostile).children.map(({ name }) => name))).toEqual(new Set(['br']));
    expect(textOf(hostile, 'description')).not.toContain('$[');
  });

  it('replaces characters that XML cannot hold', () => {
    const odd = parseXml(whole(planKml(withFirstCall(plan, 'K\u0000\u001b\ud800\uffff📻'))));
    expect(placemark(odd, '1620 K\ufffd\ufffd\ufffd\ufffd📻')).toBeDefined();
  });

  it('carries the caveats, and does not call an undecided candidate refused', () => {
    const { text } = balloon(root.children[0]);
    expect(text).toContain(NOTICE);
    expect(text).toContain('not an Annex N plan');
    expect(text).not.toMatch(/optimal/i);
    expect(balloon(placemark(root, 'WIII')).text).toContain('Undecided');
    expect(balloon(placemark(root, 'WIII')).text).not.toMatch(/refused/i);
  });

  it('is written for a plan with no allotment', async () => {
    const empty = parseXml(whole(planKml(await planOf(await studyOf([['miami', '', '', '', 25.8, -80.3, 1610]])))));
    expect(all(empty, 'Placemark').map((node) => textOf(node, 'name'))).toEqual(['miami']);
  });
});
