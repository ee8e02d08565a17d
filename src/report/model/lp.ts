/** CPLEX LP, with a row for each clique of a cover. Rows for pairs would give a far weaker relaxation. */

import { cliqueCover } from '../../solve/model/clique-cover.js';
import type { Variables } from './variables.js';

/** Readers of the format take lines of 560 bytes at most, and some of only 255. This leaves room for a row's two ends. */
const WIDEST_TERMS = 160;
/** A character is up to four bytes. */
const COMMENT_PIECE = /.{1,60}/gsu;
const LONGEST_COMMENT_BYTES = 250;

function wrapped(summands: readonly string[], joint: string): string {
  let [text, width] = ['', 0];
  for (const term of summands) {
    const piece = text === '' ? term : joint + term;
    const isFull = width + piece.length > WIDEST_TERMS;
    text += isFull ? `\n${piece}` : piece;
    width = (isFull ? 0 : width) + piece.length;
  }
  return text;
}

/** A reader that cuts a long comment short takes the rest of it for part of the model. */
function comment(line: string): string {
  const pieces = Buffer.byteLength(line) <= LONGEST_COMMENT_BYTES ? [line] : (line.match(COMMENT_PIECE) ?? []);
  return pieces.map((piece) => `\\ ${piece}\n`).join('');
}

export function* lpText({ problem, terms, model, vertices, choices, comments }: Variables): Generator<string> {
  const { weights, coverage, required = [] } = terms;
  const names = choices.map(({ site, khz }) => `x${site + 1}_${khz}`);
  for (const line of comments((i) => names[i])) yield comment(line);
  if (choices.length === 0) {
    yield 'Maximize\n value: 0 nothing\nSubject To\n c1: nothing <= 0\nBinary\n nothing\nEnd\n';
    return;
  }
  const namesBySite = Array.from({ length: problem.siteCount }, (): string[] => []);
  for (const [i, { site }] of choices.entries()) namesBySite[site].push(names[i]);
  const groups = Array.from(coverage?.people ?? [], (people, g) => {
    const sites = [...(coverage?.sites.subarray(coverage.starts[g], coverage.starts[g + 1]) ?? [])];
    return { name: `g${g + 1}`, people, sites: sites.filter((site) => namesBySite[site].length > 0) };
  }).filter(({ sites }) => sites.length > 0);

  const summands = coverage
    ? groups.map(({ name, people }) => `${people} ${name}`)
    : choices.map(({ site }, i) => (weights ? `${weights[site]} ${names[i]}` : names[i]));
  if (coverage)
    yield '\\ s12 is 1 when candidate 12 has a channel. Each g is a group of people whom the same candidates reach.\n';
  yield `Maximize\n value: ${wrapped(summands, ' + ') || `0 ${names[0]}`}\nSubject To\n`;
  let row = 0;
  for (const clique of cliqueCover(model.bits(vertices))) {
    const taken = clique.map((v) => names[v]);
    yield ` c${++row}: ${wrapped(taken, ' + ')} <= 1\n`;
  }
  for (const [i, { pinned }] of choices.entries()) if (pinned) yield ` c${++row}: ${names[i]} = 1\n`;
  for (const site of required) yield ` required${site + 1}: ${wrapped(namesBySite[site], ' + ')} = 1\n`;
  for (const site of new Set(groups.flatMap(({ sites }) => sites))) {
    yield ` site${site + 1}: ${wrapped([`s${site + 1}`, ...namesBySite[site]], ' - ')} = 0\n`;
  }
  for (const { name, sites } of groups) {
    yield ` reach_${name}: ${wrapped([name, ...sites.map((site) => `s${site + 1}`)], ' - ')} <= 0\n`;
  }
  if (groups.length > 0) yield `Bounds\n${groups.map(({ name }) => ` ${name} <= 1\n`).join('')}`;
  yield `Binary\n ${wrapped(names, ' ')}\nEnd\n`;
}
