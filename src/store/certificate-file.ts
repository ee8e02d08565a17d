import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { MEBIBYTE } from '../common/limits.js';
import { refuse } from '../common/problem-log.js';
import { CERTIFICATE_FILE, MOST_CERTIFICATE_BYTES } from '../verify/format.js';

/** A file that is too large is not read: it has no text, and a `refusal`. Throws InputError when there is no file. */
export async function readCertificate(folder: string): Promise<{ text: string; refusal?: string }> {
  const file = join(folder, CERTIFICATE_FILE);
  const cure = 'Name a folder that `allot plan --proof` wrote.';
  const stats = await stat(file).catch(() => undefined);
  if (!stats?.isFile()) return refuse({ file }, 'There is no certificate.', cure);
  if (stats.size > MOST_CERTIFICATE_BYTES) {
    return {
      text: '',
      refusal: `The file is larger than the ${MOST_CERTIFICATE_BYTES / MEBIBYTE} MB that a certificate may be.`,
    };
  }
  const text = await readFile(file, 'utf8').catch(({ message }) =>
    refuse({ file }, `It cannot be read: ${message}`, cure),
  );
  return { text: text.replace(/^\uFEFF/, '') };
}
