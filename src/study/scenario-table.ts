/** A batch's table: a row for each scenario, and a column for each thing that sets scenarios apart. */

import { type ProblemLog, refuse } from '../common/problem-log.js';
import { nearestName, quote, withCommas } from '../common/wording.js';
import { ScenarioNames } from './scenario-names.js';
import { checkSettingName, settingNamed } from './settings/overrides.js';
import type { SettingOverride } from './settings/setting-override.js';
import { openSource } from './source.js';
import type { TableSpec } from './table/columns.js';
import { isRemarksHeader } from './table/matcher.js';
import type { OtherCell, Row } from './table/row.js';
import { readTable } from './table/table.js';
import { isBlank, parseYesNo } from './values/words.js';

const MOST_SCENARIOS = 1000;
const CHOICES = ['study', 'objective', 'guarantee', 'without', 'start', 'seed', 'settle'] as const;

export type ScenarioColumn = 'name' | (typeof CHOICES)[number];

const SCENARIOS: TableSpec<ScenarioColumn> = {
  columns: {
    name: { aliases: ['scenarioname'], fallbacks: ['scenario'] },
    study: { aliases: ['studypath', 'studyfolder'] },
    objective: {},
    guarantee: {},
    without: {},
    start: { aliases: ['startplan'] },
    seed: {},
    settle: { aliases: ['settled'], units: ['yn', 'yesno'] },
  },
  required: [['name']],
  sheetName: /scenario|batch/i,
  open: true,
  readsOther: (header) => settingNamed(header) !== undefined,
  rowNoun: 'scenario',
  mostRows: 2 * MOST_SCENARIOS,
};

export interface ScenarioRow {
  /** Absent when it has been refused. */
  readonly name?: string;
  readonly row: Row<ScenarioColumn>;
  readonly overrides: readonly SettingOverride[];
  /** Absent when the cell is blank, which takes the batch's default. */
  readonly settle?: boolean;
  /** The cells that are not blank, by column. */
  readonly settings: Readonly<Record<string, string>>;
}

/** A column that is not understood is an error, because the scenarios would run without what it says. */
function settingOf(header: string): string {
  const meant = nearestName(header, CHOICES);
  if (meant) refuse({}, `There is no column named ${quote(header)}.`, `Did you mean "${meant}"?`);
  return checkSettingName(header);
}

/** To a list, such as the TIS files, `none` is a value. */
function isGiven({ text }: OtherCell): boolean {
  return !isBlank(text) || /^none$/i.test(text);
}

/** Logs what is wrong in the names and the headers. The other cells are left to the caller, who knows their meaning. */
export async function readScenarioTable(
  file: string,
  log: ProblemLog,
  reservedNames: readonly string[],
): Promise<ScenarioRow[]> {
  const source = openSource(file, log);
  const rows = await readTable(source, SCENARIOS);
  if (rows.length === 0) refuse({ file }, 'The table has no scenarios.', 'Add a row for each, with its name.');
  if (rows.length > MOST_SCENARIOS || source.tally.read > 2 * MOST_SCENARIOS) {
    refuse({ file }, `The table has more than ${withCommas(MOST_SCENARIOS)} scenarios.`, 'Split it.');
  }
  const unread = source.tally.read - rows.length;
  if (unread > 0)
    log.warn({ file }, `Rows that are not scenarios, such as a total or those that begin with #: ${unread}.`);
  const settingNames = rows[0].otherCells().map(({ header }) => {
    const place = { ...rows[0].headerPlace(), column: header };
    return isRemarksHeader(header) ? undefined : log.attemptAt(place, () => settingOf(header));
  });
  const names = new ScenarioNames(reservedNames);
  const last = rows[rows.length - 1];
  if (/^(grand |sub)?totals?$/i.test(last.text('name'))) {
    log.warn(
      last.place('name'),
      `The row ${quote(last.text('name'))} is run as a scenario.`,
      'Delete it if it is a total.',
    );
  }
  return rows.map((row) => {
    const overrides = row.otherCells().flatMap((cell, i) => {
      const name = settingNames[i];
      return name && isGiven(cell) ? [{ name, text: cell.text, place: cell.place, decimalMark: cell.decimalMark }] : [];
    });
    const choices = CHOICES.filter((key) => !row.isBlank(key)).map((key) => [key, row.text(key)]);
    const settings = Object.fromEntries([...choices, ...overrides.map(({ name, text }) => [name, text])]);
    return { name: names.take(row), row, overrides, settings, settle: row.optional('settle', parseYesNo) };
  });
}
