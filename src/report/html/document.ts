/** The frame of a page that holds its own style and script, and fetches nothing. */

import { createHash } from 'node:crypto';
import { VERSION } from '../../runtime/version.js';
import { type Content, Markup, markup } from '../markup.js';

export interface PageParts {
  readonly title: string;
  readonly style: string;
  readonly script?: string;
  readonly body: Content;
}

/** Nothing may be fetched, and nothing but this script and this style sheet may run. */
function securityPolicy({ script, style }: PageParts): Markup {
  const only = (source?: string): string =>
    source ? `'sha256-${createHash('sha256').update(source).digest('base64')}'` : "'none'";
  return new Markup(
    `default-src 'none'; img-src data:; script-src ${only(script)}; style-src ${only(style)}; base-uri 'none'; form-action 'none'`,
  );
}

export function htmlDocument(parts: PageParts): string {
  const { title, style, script, body } = parts;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${securityPolicy(parts)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="am-allot ${VERSION}">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${new Markup(style)}</style>
</head>
<body>
${body}${script && markup`<script>${new Markup(script)}</script>\n`}</body>
</html>\n`.source;
}
