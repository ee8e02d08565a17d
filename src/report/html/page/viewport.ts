/** Which part of a map's frame is in view. */

import { FRAME_HEIGHT, FRAME_WIDTH, type Xy } from '../common/panels.js';

const MOST_ZOOM = 32;

function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

export class Viewport {
  zoom = 1;
  private left = 0;
  private top = 0;

  constructor(private readonly svg: SVGSVGElement) {}

  get width(): number {
    return FRAME_WIDTH / this.zoom;
  }

  get height(): number {
    return FRAME_HEIGHT / this.zoom;
  }

  get centre(): Xy {
    return [this.left + this.width / 2, this.top + this.height / 2];
  }

  get unitsPerPixel(): number {
    return this.width / (this.svg.clientWidth || FRAME_WIDTH);
  }

  /** `share` widens the view by that much of itself on each side. */
  holds([x, y]: Xy, share = 0): boolean {
    const [centreX, centreY] = this.centre;
    return Math.abs(x - centreX) <= (0.5 + share) * this.width && Math.abs(y - centreY) <= (0.5 + share) * this.height;
  }

  under({ clientX, clientY }: MouseEvent): Xy {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM()?.inverse());
    return [x, y];
  }

  show([x, y]: Xy, zoom = this.zoom): void {
    this.zoom = clamp(zoom, 1, MOST_ZOOM);
    this.left = clamp(x - this.width / 2, 0, FRAME_WIDTH - this.width);
    this.top = clamp(y - this.height / 2, 0, FRAME_HEIGHT - this.height);
    this.svg.setAttribute('viewBox', `${this.left} ${this.top} ${this.width} ${this.height}`);
    // The figures on the conductivity layer grow a little with the map, not in proportion.
    this.svg.style.setProperty('--label-shrink', String(this.zoom ** 0.75));
    this.svg.classList.toggle('zoomed', this.zoom > 1);
  }

  panBy(dx: number, dy: number): void {
    this.show([this.centre[0] + dx, this.centre[1] + dy]);
  }

  /** `fixed` stays where it is on the screen. */
  zoomBy(factor: number, [x, y]: Xy = this.centre): void {
    const zoom = clamp(this.zoom * factor, 1, MOST_ZOOM);
    const shrink = this.zoom / zoom;
    this.show([x + (this.centre[0] - x) * shrink, y + (this.centre[1] - y) * shrink], zoom);
  }
}
