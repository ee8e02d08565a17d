/** What someone needs to repeat the run or to dispute it: inputs, hashes, rules, assumptions and options. */

import { basename } from 'node:path';
import { formatDiagnostic } from '../../../common/diagnostics.js';
import type { Plan } from '../../../planning/plan.js';
import { VERSION } from '../../../runtime/version.js';
import type { Study } from '../../../study/study.js';
import { figure } from '../../labels.js';
import { type Content, type Markup, markup } from '../../markup.js';
import { allotmentNotes, noteMeaning } from '../glossary.js';
import { section, table } from './parts.js';
import { serviceAssumptions } from './people.js';
import { assumptions, rulesTable } from './rules.js';

const MOST_WARNINGS = 50;

function list(items: readonly string[]): Markup {
  return markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

export function inputFiles(study: Study): Markup {
  const rows = study.inputs.map(({ role, path, sha256, read, used, leftOut }) => [
    role,
    markup`${path}<code class="hash">${sha256}</code>`,
    figure(read),
    figure(used),
    Object.entries(leftOut)
      .map(([reason, count]) => `${figure(count)} ${reason}`)
      .join('; '),
  ]);
  return markup`<h3>Files</h3>${table('Files', ['Role', 'File and SHA-256', '#Read', '#Used', 'Left out'], rows)}`;
}

function waivers(study: Study): Content {
  const rows = study.waivers.map(({ id, rule, khz, protectedId, reason }) => [
    id,
    markup`<code>${rule}</code>`,
    khz ?? 'any',
    protectedId ?? 'any',
    reason,
  ]);
  return (
    rows.length > 0 && markup`<h3>Waivers</h3>${table('Waivers', ['Id', 'Rule', 'kHz', 'Towards', 'Reason'], rows)}`
  );
}

function notes({ study, allotments }: Plan): Content {
  const counts = new Map<string, number>();
  for (const note of allotments.flatMap((each) => allotmentNotes(study, each))) {
    counts.set(note, (counts.get(note) ?? 0) + 1);
  }
  const rows = [...counts].map(([note, count]) => [markup`<code>${note}</code>`, figure(count), noteMeaning(note)]);
  return (
    rows.length > 0 && markup`<h3>Notes on allotments</h3>${table('Notes', ['Note', '#Allotments', 'Meaning'], rows)}`
  );
}

function warnings(plan: Plan): Content {
  // The report is for passing on, so it names a file without the folders of the planner's machine.
  const ofInputs = plan.study.warnings.map((each) =>
    formatDiagnostic({ ...each, file: each.file && basename(each.file) }),
  );
  const all = [...(plan.patternAdvice ? [plan.patternAdvice] : []), ...plan.warnings, ...ofInputs];
  const more = all.length > MOST_WARNINGS ? [`And ${figure(all.length - MOST_WARNINGS)} more.`] : [];
  return all.length > 0 && markup`<h3>Warnings</h3>${list([...all.slice(0, MOST_WARNINGS), ...more])}`;
}

function run({ objective, guarantee, seed, run: options, start, timingsS }: Plan): Markup {
  const timings = Object.entries(timingsS).map(([stage, seconds]) => `${stage} ${figure(seconds, 1)} s`);
  const facts: [string, string | number | false | undefined][] = [
    ['Program', `am-allot ${VERSION}`],
    ['Objective', objective],
    ['Guarantee', guarantee?.asked],
    ['Seed', seed],
    ['Solver', options.solver],
    ['Threads', options.threads],
    ['Time limit', Number.isFinite(options.timeLimitS) && `${options.timeLimitS} s`],
    ['Effort', options.effort],
    ['Resumed', options.resumed && 'from an earlier run'],
    ['Start plan', start && `${start.kept} kept, ${start.moved} moved, ${start.lost} lost, ${start.illegal} illegal`],
    ['Timings', timings.length > 0 && timings.join(', ')],
  ];
  const known = facts.filter(([, value]) => value !== undefined && value !== false);
  return markup`<h3>The run</h3><dl class="facts">${known.map(([name, value]) => markup`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
}

export function recordSection(plan: Plan): Markup {
  const { study } = plan;
  return section(
    'record',
    'Inputs and assumptions',
    inputFiles(study),
    markup`<h3>Rules</h3>${rulesTable(study)}`,
    waivers(study),
    markup`<h3>Assumptions</h3>${list([...assumptions(study), ...(plan.service ? serviceAssumptions(study) : [])])}`,
    notes(plan),
    warnings(plan),
    run(plan),
  );
}
