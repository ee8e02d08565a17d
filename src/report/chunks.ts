const CHUNK_CHARACTERS = 60_000;

/** Joins small pieces of text into ones that are worth a write each, so that a large file need not be held whole. */
export function* inChunks(pieces: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
