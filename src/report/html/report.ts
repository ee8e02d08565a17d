/** report.html: one file that holds its own map, data, style and script. */

import { createHash } from 'node:crypto';
import type { Plan } from '../../planning/plan.js';
import { VERSION } from '../../runtime/version.js';
import type { Study } from '../../study/study.js';
import { Markup, markup } from '../markup.js';
import { pageScript, pageStyle } from './assets.js';
import { backdrops } from './map/backdrop.js';
import { pageData } from './page-data.js';
import { candidatesSection } from './sections/candidates.js';
import { heading } from './sections/heading.js';
import { mapSection } from './sections/map.js';
import { marginsSection } from './sections/margins.js';
import { preclusionsSection } from './sections/preclusions.js';
import { progressSection } from './sections/progress.js';
import { recordSection } from './sections/record.js';

/** Draws what does not depend on the plan, so that {@link reportHtml} has less to do when the run ends. Optional. */
export function prepareReport(study: Study): void {
  backdrops(study);
}

/** Nothing may be fetched, and nothing but this script and this style sheet may run. */
function securityPolicy(script: string, style: string): Markup {
  const hash = (source: string): string => `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
  return new Markup(
    `default-src 'none'; img-src data:; script-src ${hash(script)}; style-src ${hash(style)}; base-uri 'none'; form-action 'none'`,
  );
}

export function reportHtml(plan: Plan): string {
  const script = pageScript();
  const style = pageStyle();
  // With no "<" in it, no text can end the element or open a comment.
  const data = JSON.stringify(pageData(plan)).replaceAll('<', '\\u003c');
  const sections = [mapSection, candidatesSection, preclusionsSection, marginsSection, progressSection, recordSection];
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${securityPolicy(script, style)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="am-allot ${VERSION}">
<title>${plan.study.name}: allotment plan</title>
<link rel="icon" href="data:,">
<style>${new Markup(style)}</style>
</head>
<body>
${heading(plan)}<main>
${sections.map((section) => section(plan))}</main>
<footer>Written by am-allot ${VERSION}. States: US Census Bureau. Coasts and borders: Natural Earth. Lambert conformal conic projections, each map at its own scale.</footer>
<script type="application/json" id="plan-data">${new Markup(data)}</script>
<script>${new Markup(script)}</script>
</body>
</html>\n`.source;
}
