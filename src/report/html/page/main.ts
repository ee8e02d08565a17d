/** The report's script. The build compiles this folder for the browser, and `../assets.ts` writes it into the page. */

import { startDetail } from './detail.js';
import { startMaps } from './maps.js';
import { startSelection } from './selection.js';
import { startTable } from './table.js';

document.documentElement.classList.add('scripted');
startDetail();
startMaps();
startTable();
startSelection();
