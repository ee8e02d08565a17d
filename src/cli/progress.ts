/** One line that is redrawn on a terminal; plain lines, and few, in a log. */

import type { Progress } from '../planning/options.js';
import { redraw, tell } from './terminal.js';

const LEAST_GAP_S = 1;
const LEAST_SILENCE_S = 10;

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const two = (part: number): string => String(part % 60).padStart(2, '0');
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes}:${two(whole)}` : `${Math.floor(minutes / 60)}:${two(minutes)}:${two(whole)}`;
}

function standing({ stage, allotted, value, upperBound }: Progress): string {
  if (allotted === undefined) return stage;
  return `${stage}: best ${allotted} allotments${value === allotted ? '' : ` of weight ${value}`}, bound ${upperBound}`;
}

export function progressPrinter(): (progress: Progress) => void {
  let last = { stage: '', standing: '', elapsedS: 0 };
  return (progress) => {
    const { stage, elapsedS, remainingS, screened } = progress;
    const now = { stage, standing: standing(progress), elapsedS };
    const share = screened === undefined ? '' : ` ${Math.floor(100 * screened)} %`;
    const line = `[${clock(elapsedS)}] ${now.standing}${share}${remainingS === undefined ? '' : `, ${clock(remainingS)} left`}`;
    if (process.stderr.isTTY) {
      redraw(line);
      return;
    }
    const silenceS = elapsedS - last.elapsedS;
    const news = now.standing !== last.standing && (silenceS >= LEAST_GAP_S || last.standing === last.stage);
    // The longer a run has gone on, the less often it needs to say that it is alive.
    if (stage === last.stage && !news && silenceS < Math.max(LEAST_SILENCE_S, elapsedS / 10)) return;
    last = now;
    tell(line);
  };
}
