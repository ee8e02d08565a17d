import { audit } from '../rules/audit.js';
import type { Study } from '../study/study.js';
import { PinError } from './pin-error.js';

/** Pins hold exactly when they are a legal plan by themselves. */
export function checkPins(study: Study): void {
  const pinned = study.candidates.flatMap(({ id, pinKhz }) => (pinKhz === undefined ? [] : [{ id, khz: pinKhz }]));
  if (pinned.length === 0) return;
  const violations = audit(study, pinned).violations.filter(({ rule }) => rule !== 'required');
  if (violations.length > 0) throw new PinError(violations);
}
