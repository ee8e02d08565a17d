// am-allot beside HiGHS's MIP and CBC, which get the exported model ready made and the same time limit.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { allot, plan, ROOT, studyPath } from './support.mjs';

const TIME_LIMIT_S = 60;
/** Neither solver looks at its clock in every phase. */
const KILL_AFTER_S = TIME_LIMIT_S + 20;

const HIGHS = `
  require('highs')().then((highs) =>
    highs.withModel({ format: 'lp', data: require('node:fs').readFileSync(process.argv[1], 'utf8') }, (model) => {
      model.options.set({ output_flag: false, time_limit: ${TIME_LIMIT_S} });
      model.run();
      console.log('value', model.getObjectiveValue(), 'bound', model.info.get('mip_dual_bound'));
    }));`;

function rival(file, args, valuePattern, boundPattern) {
  const startMs = performance.now();
  const options = { cwd: ROOT, timeout: 1000 * KILL_AFTER_S, killSignal: 'SIGKILL', maxBuffer: 2 ** 26 };
  return new Promise((done) => {
    execFile(file, args, options, (error, stdout) => {
      if (error?.code === 'ENOENT') return done(undefined);
      const [value, bound] = [valuePattern, boundPattern].map((pattern) => Number(pattern.exec(stdout)?.[1]));
      const upperBound = /Optimal solution found/.test(stdout) ? value : bound;
      done({ value: Math.round(value) || 0, upperBound, seconds: (performance.now() - startMs) / 1000 });
    });
  });
}

function show(result) {
  if (!result) return 'not installed';
  const { value, upperBound, seconds } = result;
  const bound = Number.isFinite(upperBound) ? `bound ${Math.floor(upperBound + 1e-6)}` : 'no bound';
  return `${value || 'no plan'}, ${bound}, ${seconds.toFixed(0)} s`;
}

export async function run(scratch, report) {
  const model = join(scratch, 'model.lp');
  for (const name of ['today', 'plan688', 'nationwide']) {
    await allot(['export', studyPath(name), '--format', 'lp'], { stdoutFile: model });
    const own = await plan(studyPath(name), scratch, ['--time-limit', TIME_LIMIT_S]);
    // Each has one thread, so the two run side by side.
    const [highs, cbc] = await Promise.all([
      rival(process.execPath, ['--eval', HIGHS, model], /value (\d\S*)/, /bound (\S+)/),
      rival(
        'cbc',
        [model, 'timeMode', 'elapsed', 'seconds', TIME_LIMIT_S, 'solve'],
        /Objective value: +(\S+)/,
        /Upper bound: +(\S+)/,
      ),
    ]);
    report(
      name,
      `am-allot ${show(own)}; HiGHS ${show(highs)}; CBC ${show(cbc)}`,
      'no rival has a larger plan',
      [highs, cbc].every((each) => !each || each.value <= own.value),
    );
  }
}
