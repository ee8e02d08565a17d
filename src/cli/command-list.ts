import { amendCommand } from './commands/amend.js';
import { batchCommand } from './commands/batch.js';
import { checkCommand } from './commands/check.js';
import { contourCommand } from './commands/contour.js';
import { diffCommand } from './commands/diff.js';
import { explainCommand } from './commands/explain.js';
import { exportCommand } from './commands/export.js';
import { frontierCommand } from './commands/frontier.js';
import { initCommand } from './commands/init.js';
import { noticeCommand } from './commands/notice.js';
import { planCommand } from './commands/plan.js';
import { screenCommand } from './commands/screen.js';
import { siteCommand } from './commands/site.js';
import { tisCommand } from './commands/tis.js';
import { validateCommand } from './commands/validate.js';
import { verifyCommand } from './commands/verify.js';

/** In the order that `allot --help` lists them. */
export const COMMANDS = [
  planCommand,
  batchCommand,
  frontierCommand,
  amendCommand,
  noticeCommand,
  screenCommand,
  checkCommand,
  verifyCommand,
  contourCommand,
  explainCommand,
  diffCommand,
  tisCommand,
  siteCommand,
  exportCommand,
  validateCommand,
  initCommand,
];
