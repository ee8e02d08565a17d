/** Which part of a map's frame is in view. d3-zoom handles the drag, the wheel, the pinch and the double click. */

import { pointer, select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomTransform } from 'd3-zoom';
import { FRAME_HEIGHT, FRAME_WIDTH, type Xy } from '../common/panels.js';
import { find } from './dom.js';

const MOST_ZOOM = 32;
const LEAST_DRAG_PX = 4;

export class Viewport {
  private readonly behaviour = zoom<SVGSVGElement, unknown>()
    .scaleExtent([1, MOST_ZOOM])
    .translateExtent([
      [0, 0],
      [FRAME_WIDTH, FRAME_HEIGHT],
    ])
    .clickDistance(LEAST_DRAG_PX)
    .duration(0)
    .wheelDelta(({ deltaY, deltaMode }) => -deltaY / (deltaMode ? 5 : 150));

  /** `settled` waits for a gesture to end: a touch is lost if the symbol under it is drawn again. */
  constructor(
    private readonly svg: SVGSVGElement,
    settled: () => void,
  ) {
    this.behaviour.filter((event) => this.takes(event)).on('end', settled);
    this.behaviour.on('zoom', ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      find('.world', svg).setAttribute('transform', String(transform));
      // The figures on the conductivity layer grow a little with the map, not in proportion.
      svg.style.setProperty('--label-shrink', String(transform.k ** 0.75));
      for (const hatch of svg.querySelectorAll('pattern'))
        hatch.setAttribute('patternTransform', `scale(${1 / transform.k})`);
      svg.classList.toggle('zoomed', transform.k > 1);
    });
    select(svg).call(this.behaviour);
  }

  /** A plain wheel, or one finger on the whole map, scrolls the page. A pinch on a touchpad is a wheel with Ctrl. */
  private takes(event: WheelEvent & TouchEvent): boolean {
    if (!this.svg.closest('.large') || event.button) return false;
    if (event.type === 'touchstart') return this.zoom > 1 || event.touches.length > 1;
    // At the end of its range d3 lets the wheel pass, and the browser would zoom the page.
    if (event.type === 'wheel' && event.ctrlKey) event.preventDefault();
    return event.type !== 'wheel' || event.ctrlKey;
  }

  get zoom(): number {
    return zoomTransform(this.svg).k;
  }

  get centre(): Xy {
    return zoomTransform(this.svg).invert([FRAME_WIDTH / 2, FRAME_HEIGHT / 2]);
  }

  /** `share` widens the view by that much of itself on each side. */
  holds([x, y]: Xy, share = 0): boolean {
    const [left, top] = zoomTransform(this.svg).apply([x, y]);
    return Math.max(Math.abs(left / FRAME_WIDTH - 0.5), Math.abs(top / FRAME_HEIGHT - 0.5)) <= 0.5 + share;
  }

  under(event: MouseEvent): Xy {
    return pointer(event, find('.world', this.svg));
  }

  show([x, y]: Xy, scale = this.zoom): void {
    select(this.svg).call(this.behaviour.scaleTo, scale).call(this.behaviour.translateTo, x, y);
  }

  /** By shares of the view. */
  panBy(right: number, down: number): void {
    this.behaviour.translateBy(
      select(this.svg),
      (-right * FRAME_WIDTH) / this.zoom,
      (-down * FRAME_HEIGHT) / this.zoom,
    );
  }

  /** By 0 for the whole map. */
  zoomBy(factor: number): void {
    this.behaviour.scaleBy(select(this.svg), factor);
  }
}
