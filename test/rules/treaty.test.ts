import { describe, expect, it } from 'vitest';
import { allBut, HOME, north, notesOn, polygon, precluded } from './studies.js';

const candidateAt = (site) => [{ id: 'A', ...site }];
const at = (site, rules = {}, more = {}) => precluded({ candidates: candidateAt(site), rules, ...more });

const EVEN_KHZ = [1620, 1640, 1660, 1680, 1700];
// The borders follow these parallels, which the atlas draws to about a kilometre.
const southOfCanada = (km) => north(-km, { lat: 49, lon: -108 });
const northOfMexico = (km) => north(km, { lat: 31 + 47 / 60, lon: -107.4 });

describe('the Canadian agreement', () => {
  it('closes the odd channels within 500 km of the border', async () => {
    expect(await at(southOfCanada(498))).toEqual(allBut('canada', ...EVEN_KHZ));
    expect(await at(southOfCanada(502))).toEqual([]);
  });

  it.each([
    ['Chicago, by way of the Great Lakes', 41.85, -87.65, true],
    ['Fairbanks', 64.84, -147.72, true],
    ['Juneau', 58.3, -134.42, true],
    ['Nome', 64.5, -165.41, false],
    ['St Louis', 38.63, -90.2, false],
  ])('and %s', async (_, lat, lon, inside) => {
    expect(await at({ lat, lon })).toEqual(inside ? allBut('canada', ...EVEN_KHZ) : []);
  });

  it('asks for a notice, except on 1680 kHz', async () => {
    const candidates = candidateAt(southOfCanada(498));
    expect(await notesOn(1660, { candidates })).toEqual(['notify-canada']);
    expect(await notesOn(1680, { candidates })).toEqual([]);
    expect(await notesOn(1660, { candidates: candidateAt(southOfCanada(502)) })).toEqual([]);
  });

  it('takes its figures from the settings', async () => {
    const rules = { canada: { withinKm: 600, allowedKhz: [1610], noNoticeKhz: [1610] } };
    expect(await at(southOfCanada(598), rules)).toEqual(allBut('canada', 1610));
    expect(await at(southOfCanada(602), rules)).toEqual([]);
    expect(await notesOn(1610, { candidates: candidateAt(southOfCanada(100)), rules })).toEqual([]);
  });
});

describe('the Mexican agreement', () => {
  it('closes nothing by default, but asks for coordination within 450 km', async () => {
    expect(await at(northOfMexico(10))).toEqual([]);
    expect(await notesOn(1610, { candidates: candidateAt(northOfMexico(448)) })).toEqual(['coordinate-mexico']);
    expect(await notesOn(1610, { candidates: candidateAt(northOfMexico(452)) })).toEqual([]);
  });

  it('takes its figures from the settings', async () => {
    const rules = { mexico: { withinKm: 200, allowedKhz: [1630, 1700] } };
    expect(await at(northOfMexico(198), rules)).toEqual(allBut('mexico', 1630, 1700));
    expect(await at(northOfMexico(202), rules)).toEqual([]);
  });
});

describe('the Region 2 agreement', () => {
  it.each([
    ['just south of 27° N', 26.9999, -81, [1660, 1700]],
    ['Key West', 24.55, -81.78, [1660, 1700]],
    ['San Juan', 18.47, -66.11, [1660]],
    ['Mona', 18.09, -67.89, [1660]],
    ['Culebra', 18.3, -65.25, [1660]],
    ['St Thomas', 18.35, -65.02, [1620, 1690]],
    ['St John', 18.34, -64.7, [1620, 1690]],
    ['St Croix', 17.75, -64.6, [1620, 1690]],
  ])('leaves only its own channels at %s', async (_, lat, lon, openKhz) => {
    expect(await at({ lat, lon })).toEqual(allBut('region2', ...openKhz));
  });

  it.each([
    ['exactly 27° N', 27, -81],
    ['Brownsville', 25.9, -97.5],
    ['Honolulu', 21.31, -157.86],
  ])('does not reach %s', async (_, lat, lon) => {
    expect(await at({ lat, lon })).toEqual([]);
  });

  it('takes its figures from the settings', async () => {
    const region2 = { southFloridaLatDeg: 28, southFloridaKhz: [1610], puertoRicoKhz: [], virginIslandsKhz: [1630] };
    expect(await at({ lat: 27.9, lon: -81 }, { region2 })).toEqual(allBut('region2', 1610));
    expect(await at({ lat: 18.47, lon: -66.11 }, { region2 })).toEqual(allBut('region2'));
    expect(await at({ lat: 18.35, lon: -65.02 }, { region2 })).toEqual(allBut('region2', 1630));
  });
});

describe("a planner's own zone", () => {
  it('may be a distance from a border', async () => {
    const rules = { zones: [{ name: 'strip', border: 'mexico', withinKm: 100, allowedKhz: [1690] }] };
    expect(await at(northOfMexico(98), rules)).toEqual(allBut('strip', 1690));
    expect(await at(northOfMexico(102), rules)).toEqual([]);
  });

  it('may be a GeoJSON file, with a note', async () => {
    const files = { 'quiet.geojson': polygon(-99, 37, -97, 39) };
    const rules = { zones: [{ name: 'quiet', polygon: 'quiet.geojson', allowedKhz: [1700], note: 'ask-first' }] };
    expect(await at({ lat: 38.999, lon: -98 }, rules, { files })).toEqual(allBut('quiet', 1700));
    expect(await at({ lat: 39.001, lon: -98 }, rules, { files })).toEqual([]);
    expect(await notesOn(1700, { rules, files })).toEqual(['ask-first']);
    expect(await at(HOME, rules, { files, without: ['quiet'] })).toEqual([]);
  });

  it('may cross 180°', async () => {
    const rules = { zones: [{ name: 'aleutians', polygon: polygon(178, 50, -178, 54), allowedKhz: [1700] }] };
    expect(await at({ lat: 51.95, lon: 179.6 }, rules)).toEqual(allBut('aleutians', 1700));
    expect(await at({ lat: 51.6, lon: -178.7 }, rules)).toEqual(allBut('aleutians', 1700));
    expect(await at({ lat: 51.88, lon: -176.65 }, rules)).toEqual([]);
  });
});
