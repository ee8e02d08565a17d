import { createHash, type Hash } from 'node:crypto';

function feed(hash: Hash, value: unknown): void {
  if (ArrayBuffer.isView(value)) {
    hash.update(`${value.constructor.name}(${value.byteLength})`);
    hash.update(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
  } else if (typeof value !== 'object' || value === null) {
    hash.update(`${typeof value === 'string' ? JSON.stringify(value) : String(value)},`);
  } else if (Symbol.iterator in value) {
    hash.update('[');
    for (const item of value as Iterable<unknown>) feed(hash, item);
    hash.update(']');
  } else {
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    fields.sort(([a], [b]) => (a < b ? -1 : 1));
    hash.update('{');
    feed(hash, fields);
  }
}

/** A hash of all that is in some plain data, typed arrays and maps included. It names no field, so it forgets none. */
export function fingerprint(value: unknown): string {
  const hash = createHash('sha256');
  feed(hash, value);
  return hash.digest('hex');
}
