/** The study and the plan against which a new site is tested, and the folder for the answer. */

import { statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { SourceFile } from '../report/siting/parts.js';
import { type FileSet, writeFiles } from '../store/files.js';
import { type JobKind, refuseToReplaceInputs, sha256OfFile, withJobFolder } from '../store/job-folder.js';
import { readSavedPlan } from '../store/saved-plan.js';
import { locateStudy } from '../study/settings/settings-file.js';
import type { PlanEntry, Study } from '../study/study.js';
import { loadAsPlanned } from './load-as-planned.js';

export interface SitingInputOptions {
  /** A plan's folder, or a table of id and khz. Its what-ifs apply. */
  readonly plan?: string;
  /** Rules to switch off, beside those that the study and the plan name. */
  readonly without?: readonly string[];
}

export interface SitingInputs {
  readonly study: Study;
  readonly entries?: readonly PlanEntry[];
  readonly guaranteedIds?: readonly string[];
  /** Where the study is not the one that the plan was made from. */
  readonly warnings: readonly string[];
  readonly sources: readonly SourceFile[];
}

function dateOf(file: string): string | undefined {
  return statSync(file, { throwIfNoEntry: false })?.mtime.toISOString().slice(0, 10);
}

/** Nothing for what is not a file. The folders above it are left out, since a page is handed on to others. */
export function sourceFile(role: string, file: string | undefined): SourceFile[] {
  const sha256 = file && sha256OfFile(file);
  return file && sha256 ? [{ role, path: basename(file), sha256, date: dateOf(file) }] : [];
}

export async function readSitingInputs(path: string, { plan, without }: SitingInputOptions): Promise<SitingInputs> {
  const saved = plan === undefined ? undefined : await readSavedPlan(plan);
  const { study, warnings } = await loadAsPlanned(path, saved, { without });
  const { folder } = await locateStudy(path);
  const sources = [
    ...study.inputs.map((input) => ({ ...input, date: dateOf(resolve(folder, input.path)) })),
    ...sourceFile('plan', saved?.file),
  ];
  return { study, entries: saved?.entries, guaranteedIds: saved?.record?.guarantee?.ids, warnings, sources };
}

export function writeAnswer(
  folder: string,
  kind: JobKind,
  files: FileSet,
  sources: readonly SourceFile[],
): Promise<void> {
  return withJobFolder(folder, kind, () => {
    refuseToReplaceInputs(
      Object.keys(files).map((name) => join(folder, name)),
      sources,
    );
    return writeFiles(folder, files);
  });
}
