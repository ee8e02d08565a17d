import { expect, it } from 'vitest';
import { jsonText } from '../../src/runtime/json-text.js';

it('escapes every character that can steer a terminal or reorder a line, and no other', () => {
  const everything = Array.from({ length: 0xd800 }, (_, code) => String.fromCharCode(code)).join('');
  const text = jsonText({ [everything]: everything }, 0);
  expect(text).not.toMatch(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/u);
  expect(JSON.parse(text)).toEqual({ [everything]: everything });
  expect(jsonText('Mayagüez')).toBe('"Mayagüez"');
});
