/** What the releases have offered. Programs and scripts depend on each of these, so nothing is ever taken off the lists. */
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import * as library from '../../dist/index.js';
import { EXIT } from '../../src/cli/terminal.js';
import { allot } from '../support/cli.js';
import { projectRoot } from '../support/shared-data.js';

const words = (text) => text.split(/\s+/).filter(Boolean);

const FUNCTIONS = words(`
  InputError PinError candidatePairs check checkNewTis diffPlans explain explanationText exportModel formatDiagnostic
  loadStudy marginKm parseCheckpoint plan planInto readPlan readSavedPlan screen solve studyAsPlanned validation
  withoutRules writePlan writeStarterStudy
  RequiredError batch compareService contour diffPeople explanationPage exportStudy frontier frontierInto loadAsPlanned
  missingPatterns serviceChange serviceOf verify verifyPlan`);
const CONSTANTS = {
  DEFAULT_RULES: 'object',
  DEMO_STUDY: 'string',
  VERSION: 'string',
  BY_DAY: 'number',
  BY_NIGHT: 'number',
  DEFAULT_SERVICE: 'object',
  NIGHT_CAVEAT: 'string',
};
const TYPES = words(`
  AllotmentExplanation Assumption Audit AuditedAllotment Candidate CandidateFinding CandidatePair CandidateSummary Change
  ChannelExplanation Checkpoint ContourPath Diagnostic Evidence ExplainOptions Explanation ExportOptions Finding
  FolderOptions Lift LoadOptions Milestone NearbySite NewTisCheck NewTisOptions Objective Plan PlanDifference PlanEntry
  PlanOptions Point Progress Rules SavedPlan ScreenOptions Screening SiteSearch SolverName Station Status Study Tis
  Unallotted Validation Waiver WayIn WaysIn
  AllotmentService Batch BatchOptions BatchProgress ComparedPlan ComparedScenario ContourRequest ExportStudyOptions
  FrontierFolderOptions FrontierOptions FrontierPoint Guarantee GuaranteeSize KeptOut MissingPattern NightInterferer
  PeopleChange PeopleExplanation Population Service ServiceChange ServiceSettings SettingOverride SkywaveSettings
  TracedContour Verdict VerifyOptions VerifyProgress`);

/** A flag takes one text, unless it is a `switch?` or a `list+`. `!` marks one that must be given, and `=` its choices. */
const RUN_FLAGS = `out time-limit effort seed threads without+ solver=auto,highs,javascript-lp-solver resume? start
  worker-memory quiet? proof?`;
const COMMANDS = {
  'plan [study]': `${RUN_FLAGS} objective=count,weight,population,rank guarantee`,
  'batch <scenarios>': `${RUN_FLAGS} objective=count,weight,population,rank guarantee only+ study`,
  'frontier [study]': `${RUN_FLAGS} objective=count,weight,population guarantees`,
  'verify <study> <plan>': 'json?',
  'screen <study>': 'out! conflicts? without+ threads quiet?',
  'check <study> <table>': 'without+',
  contour: 'lat! lon! khz! field! level! conductivity+ sigma format=csv,geojson',
  'explain <study> <id>': 'plan! without+ max-moves json? full?',
  'diff <before> <after>': 'study',
  'tis <study>': 'lat! lon! plan without+ json?',
  'export <study>': 'format!=lp,metis objective=count,weight,population guarantee without+',
  'validate <study>': 'json?',
  'init <dir>': '',
};

describe('the released library', () => {
  it('keeps its functions, classes and constants', () => {
    const released = { ...Object.fromEntries(FUNCTIONS.map((name) => [name, 'function'])), ...CONSTANTS };
    const kinds = Object.entries(library).map(([name, value]) => [name, typeof value]);
    expect(Object.fromEntries(kinds)).toMatchObject(released);
  });

  it('keeps its types', () => {
    const entry = join(projectRoot, 'dist', 'index.d.ts');
    const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
    const checker = program.getTypeChecker();
    const names = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
    expect(TYPES.filter((type) => !names.some(({ name }) => name === type))).toEqual([]);
  });
});

describe('the released command', () => {
  it.each(Object.entries(COMMANDS))('keeps %s and its flags, and demands no new one', async (usage, flags) => {
    const { stdout } = await allot(words(usage)[0], '--help');
    expect(stdout.split('\n')[0]).toBe(`allot ${usage}`);
    const entries = stdout.split(/^ +--/m).slice(1);
    const help = new Map(entries.map((text) => [words(text)[0], text.replace(/\s+/g, ' ')]));
    const demanded = [];
    for (const flag of words(flags)) {
      const [, name, mark, choices = ''] = /^([a-z-]+)([?+!]?)(?:=(.*))?$/.exec(flag);
      expect(help.get(name), name).toContain({ '?': '[boolean]', '+': '[array]' }[mark] ?? '[string]');
      for (const choice of choices.split(',').filter(Boolean)) expect(help.get(name)).toContain(`"${choice}"`);
      if (mark === '!') demanded.push(name);
    }
    expect(demanded).toEqual(
      expect.arrayContaining([...help.keys()].filter((n) => help.get(n).includes('[required]'))),
    );
  });

  it('keeps its exit statuses', () => {
    expect(EXIT).toMatchObject({ done: 0, answerIsNo: 1, badInput: 2, fault: 70 });
  });
});
