/** report.html: one file that holds its own map, data, style and script. */

import type { Plan } from '../../planning/plan.js';
import { jsonText } from '../../runtime/json-text.js';
import { VERSION } from '../../runtime/version.js';
import type { Study } from '../../study/study.js';
import { Markup, markup } from '../markup.js';
import { pageScript, pageStyle } from './assets.js';
import { htmlDocument } from './document.js';
import { backdrops } from './map/backdrop.js';
import { MAP_CREDITS } from './map/geography.js';
import { pageData } from './page-data.js';
import { candidatesSection } from './sections/candidates.js';
import { changesSection } from './sections/changes.js';
import { heading, type PartOf } from './sections/heading.js';
import { mapSection } from './sections/map.js';
import { marginsSection } from './sections/margins.js';
import { peopleSection } from './sections/people.js';
import { preclusionsSection } from './sections/preclusions.js';
import { progressSection } from './sections/progress.js';
import { recordSection } from './sections/record.js';

/** Draws what does not depend on the plan, so that {@link reportHtml} has less to do when the run ends. Optional. */
export function prepareReport(study: Study): void {
  backdrops(study);
}

/** `partOf` is the job whose own report.html stands in the folder above, and is linked to. */
export function reportHtml(plan: Plan, partOf?: PartOf): string {
  // With no "<" in it, no text can end the element or open a comment.
  const data = jsonText(pageData(plan), 0).replaceAll('<', '\\u003c');
  const sections = [
    changesSection,
    mapSection,
    peopleSection,
    candidatesSection,
    preclusionsSection,
    marginsSection,
    ...(plan.amendment ? [] : [progressSection]),
    recordSection,
  ];
  const body = markup`${heading(plan, partOf)}<main>
${sections.map((section) => section(plan))}</main>
<footer>Written by am-allot ${VERSION}. ${MAP_CREDITS}</footer>
<script type="application/json" id="plan-data">${new Markup(data)}</script>\n`;
  const title = `${plan.study.name}: allotment plan`;
  return htmlDocument({ title, style: pageStyle(['page', 'map', 'people', 'print']), script: pageScript(), body });
}
