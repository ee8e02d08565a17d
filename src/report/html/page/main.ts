/** The report's script. The build compiles this folder for the browser, and `../assets.ts` writes it into the page. */

import { startDetail } from './detail.js';
import { startFinder } from './finder.js';
import { startMaps } from './maps.js';
import { startMargins } from './margins.js';
import { startNavigation } from './navigation.js';
import { startTable } from './table.js';

document.documentElement.classList.add('scripted');
startDetail();
startMaps();
startTable();
startFinder();
startMargins();
startNavigation();
