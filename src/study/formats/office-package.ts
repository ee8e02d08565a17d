/** The zip of XML parts that an .xlsx file is (ECMA-376 part 2). */

import { posix } from 'node:path';
import { crc32 } from 'node:zlib';
import { type UnzipFileInfo, unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { InputError } from '../../common/diagnostics.js';
import { LIMITS, MEBIBYTE } from '../../common/limits.js';
import { refuse } from '../../common/problem-log.js';
import type { Source } from '../source.js';

/** Tags and attributes come without their namespace prefixes. */
export interface XmlVisitor {
  /** A look at the whole part, before the slow work of parsing it. */
  preview?(bytes: Buffer): void;
  open(tag: string, attributes: Readonly<Record<string, string>>): void;
  /** `text` is what stands since the last opening tag. */
  close?(tag: string, text: string): void;
}

export interface Relation {
  readonly id: string;
  /** The last word of its URI, such as `worksheet`. */
  readonly type: string;
  readonly part: string;
}

const CHUNK_BYTES = 1 << 16;
const DEEPEST_XML = 64;
const MOST_RELATIONS = 1000;
const MOST_PARTS = 10_000;
/** PKWARE APPNOTE 4.3.12. */
const DIRECTORY_ENTRY_MARK = 0x02014b50;
const CHECKSUM_OFFSET = 16;

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** A part is UTF-8 or UTF-16, and starts with a byte-order mark or with `<`. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return 'utf-16be';
  return first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
}

/** fflate does not look at checksums, and unpacks many a damaged part to other figures. */
function hasListedChecksum(zip: Buffer, part: Uint8Array): boolean {
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32LE(crc32(part));
  for (let at = zip.lastIndexOf(checksum); at >= CHECKSUM_OFFSET; at = zip.lastIndexOf(checksum, at - 1)) {
    if (zip.readUInt32LE(at - CHECKSUM_OFFSET) === DIRECTORY_ENTRY_MARK) return true;
  }
  return false;
}

export class OfficePackage {
  readonly file: string;
  private readonly zip: Buffer;
  /** The name of each part's entry in the zip. */
  private readonly parts = new Map<string, string>();
  private readonly walked = new Set<string>();

  constructor({ file, bytes }: Source) {
    this.file = file;
    this.zip = bytes;
    let unpackedBytes = 0;
    // Nothing is unpacked here. Later a part is, into no more room than it declares.
    const list = ({ name, originalSize }: UnzipFileInfo): false => {
      if (!/\.(xml|rels)$/i.test(name)) return false;
      if (this.parts.set(name.replaceAll('\\', '/').toLowerCase(), name).size > MOST_PARTS) this.refuseDamaged();
      unpackedBytes += originalSize;
      return false;
    };
    this.guarded(() => unzipSync(bytes, { filter: list }));
    if (unpackedBytes > LIMITS.unpackedWorkbookBytes) {
      const message = `The workbook unpacks to more than the limit of ${LIMITS.unpackedWorkbookBytes / MEBIBYTE} MB.`;
      refuse({ file }, message, 'Save the sheet that is needed as CSV.');
    }
  }

  refuseDamaged(): never {
    refuse(
      { file: this.file },
      'This is not an .xlsx workbook, or it is damaged.',
      'Save it again as .xlsx or CSV. Export a map layer as CSV or GeoJSON.',
    );
  }

  has(part: string): boolean {
    return this.parts.has(part.toLowerCase());
  }

  /** What `part` refers to; the empty name is the package itself. */
  relations(part: string): Relation[] {
    const folder = posix.dirname(part);
    const list = posix.join(folder, '_rels', `${posix.basename(part)}.rels`);
    const relations: Relation[] = [];
    this.walk(this.has(list) ? list : undefined, {
      open: (tag, { Id: id, Type: type = '', Target: target = '' }) => {
        if (tag !== 'Relationship') return;
        const path = target.startsWith('/') ? target.slice(1) : posix.join(folder, target);
        if (relations.push({ id, type: posix.basename(type), part: path }) > MOST_RELATIONS) this.refuseDamaged();
      },
    });
    return relations;
  }

  /** Does nothing when `part` is undefined. A sound workbook has no part that needs reading twice. */
  walk(part: string | undefined, visitor: XmlVisitor): void {
    if (part === undefined) return;
    const entry = this.parts.get(part.toLowerCase());
    if (!entry || this.walked.has(part.toLowerCase())) this.refuseDamaged();
    this.walked.add(part.toLowerCase());
    const bytes = this.guarded(() => unzipSync(this.zip, { filter: ({ name }) => name === entry })[entry]);
    if (!hasListedChecksum(this.zip, bytes)) this.refuseDamaged();
    visitor.preview?.(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    const parser = new SaxesParser({ position: false, xmlns: false });
    let [text, depth, bytesSinceTag] = ['', 0, 0];
    const addText = (more: string): void => {
      text += more;
    };
    parser.on('text', addText);
    parser.on('cdata', addText);
    parser.on('opentag', ({ name, attributes }) => {
      if (++depth > DEEPEST_XML) this.refuseDamaged();
      [text, bytesSinceTag] = ['', 0];
      for (const key in attributes) if (key.includes(':')) attributes[localName(key)] ??= attributes[key];
      visitor.open(localName(name), attributes);
    });
    parser.on('closetag', ({ name }) => {
      depth--;
      visitor.close?.(localName(name), text);
    });
    const decoder = new TextDecoder(encodingOf(bytes));
    this.guarded(() => {
      for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
        bytesSinceTag += CHUNK_BYTES;
        if (bytesSinceTag > MEBIBYTE) this.refuseDamaged();
        parser.write(decoder.decode(bytes.subarray(start, start + CHUNK_BYTES), { stream: true }));
      }
      parser.close();
    });
  }

  /** The zip and XML readers throw plain errors at damaged input. */
  private guarded<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      if (error instanceof InputError) throw error;
      return this.refuseDamaged();
    }
  }
}
