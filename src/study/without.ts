import { ProblemLog, refuse } from '../common/problem-log.js';
import { quote, suggestName } from '../common/wording.js';
import { BUILT_IN_RULES, type Rules, TIS_RULES } from './rule-settings.js';
import type { Study } from './study.js';

/** `name` as the study spells it: a built-in rule, `tis`, or a zone. */
export function ruleNamed(name: string, rules: Rules): string {
  const known = ['tis', ...BUILT_IN_RULES, ...rules.zones.map((zone) => zone.name)];
  const found = known.find((rule) => rule.toLowerCase() === name.trim().toLowerCase());
  return found ?? refuse({}, `There is no rule named ${quote(name)}.`, suggestName(name, known));
}

/** Sorted, without repeats, and with `tis` spelled out. */
export function spellOutRules(names: readonly string[]): string[] {
  return [...new Set(names.flatMap((name) => (name === 'tis' ? TIS_RULES : name)))].sort();
}

/** Logs the names that are not rules, and gives the others. */
export function knownRules(names: readonly string[], rules: Rules, log: ProblemLog): string[] {
  return names.flatMap((name) => log.attemptAt({}, () => ruleNamed(name, rules)) ?? []);
}

/** The same study with more rules switched off. */
export function withoutRules(study: Study, names: readonly string[]): Study {
  const log = new ProblemLog();
  const added = knownRules(names, study.rules, log);
  log.throwIfErrors();
  return { ...study, without: spellOutRules([...study.without, ...added]) };
}
