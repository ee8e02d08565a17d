import { describe, expect, it } from 'vitest';
import { parseLatitudeDeg, parseLongitudeDeg } from '../../src/study/coordinates/angle.js';
import { dateOrderOf, parseDate } from '../../src/study/values/date.js';
import { parseChannelsKhz, parseFrequencyKhz } from '../../src/study/values/frequency.js';
import { parseNumber } from '../../src/study/values/number.js';
import { parseDaytime, parseFederal, parseYesNo } from '../../src/study/values/words.js';

describe('coordinates', () => {
  // 18' 54" is 0.315 of a degree.
  it.each([
    ...['41.315', '+41.315', '41,315', '41.315°', '41.315 N', 'N41.315', '41.315° North', '4.1315E+01'],
    ...['41 18 54', '41 18 54 N', 'N 41 18 54.0', '41-18-54N', '41-18-54 NL', '41:18:54', '41 18 54 N. Lat.'],
    ...[`41°18'54"N`, `41° 18' 54" N`, '41°18′54″', '41º 18’ 54” n', `41°18'54''N`, `41o18'54"N`, `41Â°18'54"`],
    ...['41d18m54s', '41d 18m 54s N', '41D18M54SN', 'N41D18M54S', '41 deg 18 min 54 sec N', '41d18m54s North'],
    ...[`41°18.9'N`, '41 18.9', '41 18 54,0', '411854N', 'N411854', '41\u00a018\u00a054'],
  ])('reads the latitude %s', (text) => expect(parseLatitudeDeg(text)).toBeCloseTo(41.315, 10));

  it.each([
    ...['-95.51', '−95.51', '– 95.51', '-95,51', '(95.51)', '95.51 W', 'W95.51', '95.51w', '-95.51 W', '95.51 West'],
    ...['-95 30 36', '95 30 36 W', '095-30-36 WL', `−95°30'36"`, '0953036W', '95d30m36sW', '-95d30m36s', '-95:30:36'],
  ])('reads the longitude %s', (text) => expect(parseLongitudeDeg(text)).toBeCloseTo(-95.51, 10));

  it.each([
    ['14 15 0 S', -14.25],
    ['14d15m0sS', -14.25],
    ['14d 15m 0s South', -14.25],
    ['14d 15m 0 S', -14.25],
    ['-0 30 0', -0.5],
    ['41 59 60.0 N', 42],
  ])('reads %s as %d', (text, deg) => expect(parseLatitudeDeg(text)).toBeCloseTo(deg, 10));

  it.each([
    ['-95.5', /swapped/],
    ['41 18 54 W', /swapped/],
    ['-41.3 N', /disagree/],
    ['41 61 0', /more than 60/],
    ['41.5 18', /not a latitude/],
    ['411854', /beyond 90/],
    ['41.18.54', /not a latitude/],
    ['41.3-', /not a latitude/],
    ['0x20', /not a latitude/],
  ])('refuses the latitude %s', (text, cause) => expect(() => parseLatitudeDeg(text)).toThrow(cause));
});

describe('frequencies', () => {
  it.each([
    ...['1610', '1610.0', '1610 kHz', '1610KHZ', '1,610', '1.610', '1 610', '1,610.00', '1.610,00', '1,610 kHz'],
    ...['1.61', '1,61', '1.61 MHz', '1.610 MHz', '1610 AM', 'AM 1610', 'K1610', 'M1.61', '1.61E+03'],
  ])('reads %s', (text) => expect(parseFrequencyKhz(text)).toBe(1610));

  it('reads MHz below one', () => expect(['0.81', '.81', '0,810'].map(parseFrequencyKhz)).toEqual([810, 810, 810]));

  it.each(['0', '-1610', '1610000', 'abc', '1610 MHz'])('refuses %s', (text) =>
    expect(() => parseFrequencyKhz(text)).toThrow(/not an AM frequency/),
  );

  it.each([
    ...['1620 1630 1640', '1640;1620;1630', '1620,1630,1640', '1620, 1630 and 1640', '1620|1630|1640', '1620-1640'],
    ...['1620 to 1640 kHz', '1.62 1.63 1.64', '1,62; 1,63; 1,64', '[1620, 1630, 1640]', '1620/1630/1640'],
  ])('reads the channels %s', (text) => expect(parseChannelsKhz(text)).toEqual([1620, 1630, 1640]));

  it.each(['1600', '1625', '16201640', '1620-1640-1660'])('refuses the channels %s', (text) =>
    expect(() => parseChannelsKhz(text)).toThrow(/not a/),
  );
});

describe('dates', () => {
  // Day 34,559 of a spreadsheet is 13 August 1994.
  it.each([
    ...['1994-08-13', '1994/8/13', '19940813', '8/13/1994', '13/08/1994', '13.08.1994', '8/13/94', '94-08-13'],
    ...['13-Aug-94', '13AUG1994', 'August 13, 1994', 'Aug. 13th, 1994', 'Saturday, 13 August 1994', '34559', '34559.5'],
    ...['1994-08-13T00:00:00.000Z', '1994-08-13 23:59:00', '8/13/1994 12:00:00 AM'],
  ])('reads %s', (text) => expect(parseDate(text)).toMatchObject({ earliest: '1994-08-13', latest: '1994-08-13' }));

  it.each([
    ['05/09/1994', '1994-05-09', '1994-09-05'],
    ['1994', '1994-01-01', '1994-12-31'],
    ['Feb 1992', '1992-02-01', '1992-02-29'],
  ])('keeps every reading of %s', (text, earliest, latest) => expect(parseDate(text)).toEqual({ earliest, latest }));

  it('takes the order of day and month from a column only when it is of one mind', () => {
    expect(dateOrderOf(['05/09/1994', '25/12/1990'])).toBe('day-first');
    expect(dateOrderOf(['05/09/1994', '12/25/1990'])).toBe('month-first');
    expect(dateOrderOf(['25/12/1990', '12/25/1990'])).toBeUndefined();
  });

  it.each(['1994-02-30', '13/13/1994', 'soon', '0', '0000-00-00'])('refuses %s', (text) =>
    expect(() => parseDate(text)).toThrow(/not a date/),
  );
});

describe('numbers and words', () => {
  it.each([
    ['1,234', '.', 1234],
    ['1,234', ',', 1.234],
    ['1.234', ',', 1234],
    ['1.234', '.', 1.234],
    ['0,125', 'unknown', 0.125],
    ['1,234,567.5', 'unknown', 1234567.5],
    ['1.234.567,5', 'unknown', 1234567.5],
    ['1 234,5', ',', 1234.5],
    ['−1.5e2', '.', -150],
  ])('reads %s where the decimal mark is %s', (text, mark, value) => expect(parseNumber(text, mark)).toBe(value));

  it('refuses 1,234 when nothing shows the decimal mark', () =>
    expect(() => parseNumber('1,234', 'unknown')).toThrow(/could be 1234 or a decimal/));

  it.each(['Infinity', '1e999', '0x10', '12abc', '1,2,3'])('refuses %s', (text) =>
    expect(() => parseNumber(text, '.')).toThrow(/not a number/),
  );

  it('reads yes and no', () => {
    for (const text of ['yes', 'Y', 'TRUE', '1', '1.0', 'x']) expect(parseYesNo(text)).toBe(true);
    for (const text of ['no', 'N', 'False', '0']) expect(parseYesNo(text)).toBe(false);
    expect(['Federal', 'non-federal'].map(parseFederal)).toEqual([true, false]);
    expect(() => parseFederal('F')).toThrow(/"federal" or "false"/);
    expect(() => parseYesNo('maybe')).toThrow(/neither yes nor no/);
  });

  it('reads hours', () => {
    for (const text of ['DAY', 'D', 'DN', 'U', 'Unlimited']) expect(parseDaytime(text)).toBe(true);
    for (const text of ['NIG', 'N', 'CRI', 'Critical Hours']) expect(parseDaytime(text)).toBe(false);
  });
});
