/** Apart from its reader, whose types need Node's: a program that uses the library may not have those. */

import type { Place } from '../../common/problem-log.js';
import type { DecimalMark } from '../values/number.js';

export interface SettingOverride {
  /** Such as `rules.allotmentSpacing.coKm`. */
  readonly name: string;
  /** As a table's cell would have it, or as JSON when it is a list or an object. */
  readonly text: string;
  /** Where errors are laid. Paths are relative to its file, or without one to the study. */
  readonly place?: Place;
  /** Without it, `1,234` is refused as ambiguous. */
  readonly decimalMark?: DecimalMark;
}
