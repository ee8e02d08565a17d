/** The entries of a zip archive (PKWARE APPNOTE 4.3). Each is unpacked on demand, and never past its declared size. */

import { crc32, inflateRawSync } from 'node:zlib';

export interface ZipEntry {
  readonly name: string;
  readonly unpackedBytes: number;
  /** Throws if the data do not match their size or checksum. */
  unpack(): Buffer;
}

const END_MARK = Buffer.from('504b0506', 'hex');
const ZIP64_LOCATOR_MARK = 0x07064b50;
const ENTRY_MARK = 0x02014b50;
const ZIP64_FIELD = 1;
/** Stands for a figure that is in the entry's ZIP64 field. */
const SEE_ZIP64 = 0xffffffff;
const STORED = 0;

function directoryOffset(zip: Buffer): number {
  const end = zip.lastIndexOf(END_MARK);
  if (end < 20 || zip.readUInt32LE(end - 20) !== ZIP64_LOCATOR_MARK) return zip.readUInt32LE(end + 16);
  return Number(zip.readBigUInt64LE(Number(zip.readBigUInt64LE(end - 12)) + 48));
}

/** Some programs write ZIP64 fields however small the file is. */
function widened(figures: readonly number[], extra: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== ZIP64_FIELD) at += 4 + extra.readUInt16LE(at + 2);
  let taken = 0;
  return figures.map((figure) => (figure === SEE_ZIP64 ? Number(extra.readBigUInt64LE(at + 4 + 8 * taken++)) : figure));
}

/** Throws a plain error at a damaged archive. */
export function* zipEntries(zip: Buffer): Generator<ZipEntry> {
  for (let at = directoryOffset(zip); zip.readUInt32LE(at) === ENTRY_MARK; ) {
    const method = zip.readUInt16LE(at + 10);
    const checksum = zip.readUInt32LE(at + 16);
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
    const figures = [24, 20, 42].map((offset) => zip.readUInt32LE(at + offset));
    const [unpackedBytes, packedBytes, header] = widened(figures, zip.subarray(nameEnd, extraEnd));
    const unpack = (): Buffer => {
      const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
      const packed = zip.subarray(start, start + packedBytes);
      // One chunk of the right size spares the copy that joining many would make.
      const sizes = { maxOutputLength: unpackedBytes + 1, chunkSize: unpackedBytes + 64 };
      const data = method === STORED ? packed : inflateRawSync(packed, sizes);
      if (data.length !== unpackedBytes || crc32(data) !== checksum) throw new Error('The entry is damaged.');
      return data;
    };
    yield { name: zip.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/'), unpackedBytes, unpack };
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
}
