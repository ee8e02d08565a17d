/** Files that stand where data should: pointers that were never fetched, servers' errors, and the first page of many. */

import { refuse } from '../../common/problem-log.js';
import { quote, withCommas } from '../../common/wording.js';
import type { Json } from './json.js';
import type { JsonNode } from './json-node.js';

/** A stand-in is short, or says what it is at its start. */
const START_CHARACTERS = 4000;

const POINTERS: readonly [pattern: RegExp, what: string, cure: string][] = [
  [
    /^\s*"?version https?:\/\/(git-lfs|hawser)\.github\.com\//,
    'a Git LFS pointer',
    'Fetch the data with `git lfs pull`, or download the raw file.',
  ],
  [/^\S*\/annex\/objects\/\S+\s*$/, 'a git-annex pointer', 'Fetch the data with `git annex get`.'],
  [
    /^outs:\s+- (md5|hash|path|size):/,
    'a DVC pointer',
    'Fetch the data with `dvc pull`, and name the file that it makes.',
  ],
  [
    /^\s*(\[InternetShortcut\]|https?:\/\/\S+\s*$|\{[^{}]*"doc_id"[^{}]*"email")/,
    'a link',
    'Download the file that it leads to.',
  ],
  [/^\.\.?\/\S+\s*$/, 'a link to another file', 'Name that file instead.'],
];

const FAILURE = String.raw`(?:error\b|not found|forbidden|unauthori[sz]ed|access denied|invalid key|too many requests|(?:internal server|service) (?:error|unavailable)|bad (?:gateway|request)|request rejected)`;
/** Each gives the server's own words. */
const ERROR_REPLIES: readonly RegExp[] = [
  new RegExp(
    String.raw`^\s*<[^]*?<title[^>]*>\s*([^<]{0,80}?\b(?:${FAILURE}|sign[ -]?in|log[ -]?in|just a moment)[^<]*)`,
    'i',
  ),
  /^\s*(?=<).*?<Error>.*?<Message>([^<]+)/s,
  /^\s*<.*?<(?:\w+:)?(?:ServiceException|ExceptionText)(?: [^>]*)?>([^<]+)/s,
  new RegExp(String.raw`^\s*((?:[45]\d\d:? +(?=\D+$)|error ?:|${FAILURE}\.?\s*$)[^\n]*)\s*$`, 'i'),
];

/** Where servers put their words, the most telling first. */
const MESSAGE_KEYS: readonly string[] = [
  'message',
  'errorMessage',
  'error_message',
  'error_description',
  'detail',
  'description',
  'error',
  'errors',
  'exceptions',
  'text',
  'title',
];
/** Where servers say how many records there are in all: OGC API, GeoServer, CKAN, Opendatasoft, OData and Django. */
const TOTAL_KEYS: readonly string[] = [
  'numberMatched',
  'totalFeatures',
  'total',
  'total_count',
  'totalCount',
  'nhits',
  '@odata.count',
  'count',
];
const NEXT_KEYS: readonly string[] = ['next', 'next_url', 'nextPageToken', '@odata.nextLink'];

function refuseErrorReply(file: string | undefined, words: string): never {
  const message = `This is a server's error reply, not the data: ${quote(words.trim())}.`;
  refuse({ file }, message, 'Check the address and your access to it, and download the file again.');
}

export function refuseStandIn(file: string, text: string): void {
  const start = text.slice(0, START_CHARACTERS);
  for (const [pattern, what, cure] of POINTERS) {
    if (pattern.test(start)) refuse({ file }, `This is ${what}, not the data.`, cure);
  }
  for (const pattern of ERROR_REPLIES) {
    const words = pattern.exec(start)?.[1];
    if (words) refuseErrorReply(file, words);
  }
}

function wordsIn(value: Json | undefined): string | undefined {
  if (Array.isArray(value)) return wordsIn(value[0]);
  if (value instanceof Map)
    return MESSAGE_KEYS.map((key) =>
      wordsIn((value.get(key) ?? value.get(key[0].toUpperCase() + key.slice(1)))?.value),
    ).find(Boolean);
  return typeof value === 'string' ? value : undefined;
}

/** For an object in which no records were found. */
export function refuseJsonError(reply: JsonNode): void {
  const words = wordsIn(reply.value) ?? (reply.get('error')?.value ? 'error' : undefined);
  if (words) refuseErrorReply(reply.place.file, words);
}

/** `holder` is the object that has the list of records, of which the file has `count`. */
export function warnOfPartialReply(holder: JsonNode, count: number): void {
  const parts = [holder, ...['properties', 'meta', 'metadata', 'pagination'].flatMap((key) => holder.get(key) ?? [])];
  const members = (keys: readonly string[]): JsonNode[] =>
    parts.flatMap((part) => keys.flatMap((key) => part.get(key) ?? []));
  const links = holder.get('links');
  const nextLinks =
    links?.oneOrMore().filter((link) => link.get('rel')?.value === 'next' || link.get('next')?.value) ?? [];
  const [total] = members(TOTAL_KEYS).filter(({ value }) => typeof value === 'number');
  const [flag] = [
    ...members(['exceededTransferLimit', 'truncated', 'has_more', 'hasMore']).filter(({ value }) =>
      /^true$/i.test(String(value)),
    ),
    // Some servers offer a next page even after the last.
    ...(total?.value === count ? [] : [...members(NEXT_KEYS).filter(({ value }) => value), ...nextLinks]),
  ];
  const sign = flag ?? (Number(total?.value) > count ? total : undefined);
  sign?.warn(
    `The file is incomplete: "${sign.path}" says that the server has more records than these ${withCommas(count)}.`,
    'Download the whole layer, or list every page of it in study.json.',
  );
}
