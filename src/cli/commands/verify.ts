import type { VerifyProgress } from '../../verify/verify.js';
import { defineCommand } from '../command.js';
import { EXIT, introduce, print, printJson, redraw, tell } from '../terminal.js';

const STAGES = { conflicts: 'working out the conflicts', steps: 'checking the steps' };
const LOG_EVERY_MS = 10_000;

function progressPrinter(): (progress: VerifyProgress) => void {
  let last = { stage: '', atMs: 0 };
  return ({ stage, done, total }) => {
    const line = `${STAGES[stage]}: ${Math.floor((100 * done) / total)} % of ${total}`;
    if (process.stderr.isTTY) redraw(line);
    else if (stage !== last.stage || performance.now() - last.atMs >= LOG_EVERY_MS) {
      last = { stage, atMs: performance.now() };
      tell(line);
    }
  };
}

export const verifyCommand = defineCommand({
  usage: 'verify <study> <plan>',
  summary: 'Audit a plan, and check its certificate',
  positionals: { study: "The study's folder", plan: 'A folder that `plan --proof` wrote' },
  flags: {
    json: { type: 'boolean', describe: 'Print the verdict as JSON' },
    strict: {
      type: 'boolean',
      describe: 'Exit 1 if the certificate switches off a rule, or overrides a setting or a file',
    },
  },
  async run(args) {
    const { verify } = await import('../../jobs/verify.js');
    const { verificationText } = await import('../../report/verification-text.js');
    const { study, ...verdict } = await verify(args.study, args.plan, { onProgress: progressPrinter() });
    if (process.stderr.isTTY) redraw('');
    introduce(study);
    const { without, overrides = {} } = study;
    await (args.json ? printJson({ ...verdict, without, overrides }) : print(verificationText(verdict, study)));
    return verdict.valid && (verdict.asWritten || !args.strict) ? EXIT.done : EXIT.answerIsNo;
  },
});
