/** `report.html#site=ID` opens on a site, so that a letter can cite it. */

export function siteFragment(id: string): string {
  return `#${new URLSearchParams({ site: id })}`;
}

export function siteIdIn(fragment: string): string | undefined {
  return new URLSearchParams(fragment.slice(1)).get('site') ?? undefined;
}
