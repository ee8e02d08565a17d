import type { Content } from '../../markup.js';
import { markup } from '../../markup.js';

export function find<Found extends Element = HTMLElement>(selector: string, within: ParentNode = document): Found {
  const element = within.querySelector<Found>(selector);
  if (!element) throw new Error(`The report has no ${selector}.`);
  return element;
}

export function findAll<Found extends Element = HTMLElement>(selector: string): Found[] {
  return [...document.querySelectorAll<Found>(selector)];
}

/** The only place that writes HTML, and it takes nothing unescaped. */
export function fill(element: Element, content: Content): void {
  element.innerHTML = markup`${content}`.source;
}

/** Also serves elements that are drawn later. */
export function onClick(selector: string, handle: (element: HTMLElement, event: MouseEvent) => void): void {
  document.addEventListener('click', (event) => {
    const element = (event.target as Element).closest<HTMLElement>(selector);
    if (element) handle(element, event);
  });
}
