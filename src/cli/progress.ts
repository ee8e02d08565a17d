/** One line that is redrawn on a terminal; plain lines, and few, in a log. */

import type { BatchProgress } from '../jobs/batch/options.js';
import type { Progress } from '../planning/options.js';
import { counted } from '../report/labels.js';
import { redraw, tell } from './terminal.js';

const LEAST_GAP_S = 1;
const LEAST_SILENCE_S = 10;

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const two = (part: number): string => String(part % 60).padStart(2, '0');
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes}:${two(whole)}` : `${Math.floor(minutes / 60)}:${two(minutes)}:${two(whole)}`;
}

/** Which of a batch's scenarios or a frontier's points is being worked on. */
function subject(progress: Progress | BatchProgress): string {
  if ('scenario' in progress) return `${progress.scenario} (${progress.position} of ${progress.total}), `;
  return progress.guarantee === undefined ? '' : `guarantee ${progress.guarantee}, `;
}

function standing({ objective, allotted, value, upperBound, settling }: Progress): string {
  if (allotted === undefined) return '';
  if (settling) {
    const { decided, candidates } = settling;
    return decided < candidates
      ? `: ${decided} of ${candidates} candidates settled`
      : ': every winner settled, finding the lowest channels';
  }
  const worth = objective === 'population' ? ` serving ${value} people` : ` of weight ${value}`;
  const bound = Number.isFinite(upperBound) ? `bound ${upperBound}` : 'no bound yet';
  return `: best ${counted(allotted, 'allotment')}${value === allotted ? '' : worth}, ${bound}`;
}

export function progressPrinter(): (progress: Progress | BatchProgress) => void {
  let last = { stage: '', standing: '', elapsedS: 0 };
  return (progress) => {
    const { elapsedS, remainingS, screened } = progress;
    const now = { stage: subject(progress) + progress.stage, standing: standing(progress), elapsedS };
    const share = screened === undefined ? '' : ` ${Math.floor(100 * screened)} %`;
    const left = remainingS === undefined ? '' : `, ${clock(remainingS)} left`;
    const line = `[${clock(elapsedS)}] ${now.stage}${now.standing}${share}${left}`;
    if (process.stderr.isTTY) {
      redraw(line);
      return;
    }
    const silenceS = elapsedS - last.elapsedS;
    const news = now.standing !== last.standing && (silenceS >= LEAST_GAP_S || last.standing === '');
    // The longer a run has gone on, the less often it needs to say that it is alive.
    if (now.stage === last.stage && !news && silenceS < Math.max(LEAST_SILENCE_S, elapsedS / 10)) return;
    last = now;
    tell(line);
  };
}
