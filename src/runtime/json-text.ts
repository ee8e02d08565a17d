/** JSON.stringify escapes only the first 32 control characters. These too can steer a terminal or reorder a line. */
const UNESCAPED = /[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** JSON that is safe to show, whatever users' files put in it. An `indent` of 0 gives one line. */
export function jsonText(value: unknown, indent = 2): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value, null, indent).replace(UNESCAPED, escaped);
}
