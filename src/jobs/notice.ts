/** `allot notice`: a study and its plan in, the table for the public out. */

import { join } from 'node:path';
import type { SavedPlan } from '../planning/as-planned.js';
import { type Notice, notice, noticeCsv } from '../report/notice/notice.js';
import { noticeHtml } from '../report/notice/page.js';
import { writeFiles } from '../store/files.js';
import { refuseToReplaceInputs, sha256OfFile } from '../store/job-folder.js';
import { withFolderLock } from '../store/lock.js';
import type { Study } from '../study/study.js';

/** As {@link notice}, and writes notice.csv and notice.html. They clash with no other job's files, so any folder will do. */
export async function noticeInto(folder: string, study: Study, plan: SavedPlan): Promise<Notice> {
  const result = notice(study, plan);
  const planFile = { path: plan.file, sha256: sha256OfFile(plan.file) ?? 'unknown' };
  const files = { 'notice.csv': noticeCsv(result), 'notice.html': noticeHtml(result, planFile) };
  refuseToReplaceInputs(
    Object.keys(files).map((name) => join(folder, name)),
    [...study.inputs, planFile],
  );
  await withFolderLock(folder, () => writeFiles(folder, files));
  return result;
}
