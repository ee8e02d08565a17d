/** Which sheet of a workbook holds a table. */

import { LIMITS } from '../../common/limits.js';
import { refuse } from '../../common/problem-log.js';
import { quote } from '../../common/wording.js';
import type { Grid, GridRow } from '../formats/grid.js';
import type { Worksheet } from '../formats/xlsx.js';
import type { Source } from '../source.js';
import { startsWithFigure } from '../values/number.js';
import { SHEET_NAMES } from './columns.js';
import { refuseSideways } from './header.js';
import type { HeaderMatcher } from './matcher.js';

interface Headed {
  readonly sheet: Worksheet;
  readonly cells: readonly string[];
  readonly grid: Grid;
}

function headed(sheet: Worksheet, matcher: HeaderMatcher<string>): Headed[] {
  const { rows, hiddenColumns } = sheet;
  const header = matcher.best(rows.slice(0, LIMITS.titleLines + 1));
  if (!header) return [];
  const above = rows.find(({ line }) => line === header.line - 1)?.cells;
  return [{ sheet, cells: header.cells, grid: { rows: rows.slice(rows.indexOf(header)), above, hiddenColumns } }];
}

/** Whether two rows have their figures in the same columns, as a list does that goes on in another sheet. */
function areAlike(a: GridRow | undefined, b: GridRow | undefined): boolean {
  const figuresOf = (row?: GridRow): number[] =>
    row?.cells.flatMap((cell, i) => (startsWithFigure(cell) ? i : [])) ?? [];
  // Whole numbers alone may be a sheet of counts.
  const hasMeasure = a?.cells.some((cell) => /^-\d|\d\.\d|W$/.test(cell)) ?? false;
  return hasMeasure && figuresOf(a).length >= 2 && figuresOf(a).join() === figuresOf(b).join();
}

export function chooseSheet(source: Source, worksheets: readonly Worksheet[], matcher: HeaderMatcher<string>): Grid {
  const { file, log } = source;
  const { sheetName } = matcher.spec;
  const isAnothers = ({ name }: Worksheet): boolean =>
    !sheetName.test(name) && Object.values(SHEET_NAMES).some((pattern) => pattern.test(name));
  const all = worksheets.flatMap((sheet) => headed(sheet, matcher));
  const visible = all.filter(({ sheet }) => !sheet.hidden);
  const isComplete = ({ cells }: Headed): boolean => matcher.missing(cells).length === 0;
  const isList = ({ cells }: Headed): boolean => matcher.mayLack(matcher.missing(cells));
  // Candidates and TIS share their required columns, so the sheet's name comes first.
  const named = visible.filter(({ sheet }) => sheetName.test(sheet.name));
  const unclaimed = visible.filter(({ sheet }) => !isAnothers(sheet));
  const choices = [
    named.filter(isComplete),
    named.filter(isList),
    visible.filter(isComplete),
    unclaimed.filter(isList),
  ];
  const [chosen = matcher.best(visible), rival] = choices.find((sheets) => sheets.length > 0) ?? [];
  const top = (chosen?.sheet ?? worksheets.find(({ hidden }) => !hidden))?.rows.slice(0, LIMITS.titleLines + 1);
  refuseSideways(file, top ?? [], chosen?.grid.rows[0], matcher);
  if (!chosen) {
    const hidden = all.find(isComplete)?.sheet;
    if (hidden) refuse({ file }, `The table is on the hidden sheet ${quote(hidden.name)}.`, 'Unhide it.');
    return matcher.refuseNoHeader(file);
  }
  if (rival) {
    const message = `The sheets ${quote(chosen.sheet.name)} and ${quote(rival.sheet.name)} could both be the table.`;
    refuse({ file }, message, 'Join them, delete or hide one, or save each as a file of its own.');
  }
  for (const sheet of worksheets) {
    if (sheet === chosen.sheet || isAnothers(sheet)) continue;
    const other = all.find((each) => each.sheet === sheet);
    const hasColumns = other && other.grid.rows.length > 1 && (isComplete(other) || (isList(chosen) && isList(other)));
    if (!hasColumns && !areAlike(sheet.rows[0], chosen.grid.rows.at(-1))) continue;
    const label = `${sheet.hidden ? 'hidden ' : ''}sheet ${quote(sheet.name)}`;
    const message = `The ${label} ${hasColumns ? 'also has the columns' : 'seems to go on with the table'}, and was not read.`;
    log.warn({ file }, message, `If its rows count, move them to ${quote(chosen.sheet.name)}.`);
  }
  return chosen.grid;
}
