/** The study that `allot init` writes. Every site in it is made up. */

import { readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../common/diagnostics.js';
import { makeFolder, writeError } from '../store/files.js';

export const GOING_LIVE = `To make it a real study:

1. Put your applicants in candidates.csv, and the federal TIS in tis.csv.
   With no TIS, say "tis": [] in study.json.
2. At https://www.fcc.gov/media/radio/am-query, ask for the whole band as text.
   Save it in the study's folder as stations.txt, and say "stations": "stations.txt".
3. Download m3.seq from https://www.fcc.gov/media/radio/m3-ground-conductivity-map
   into the folder, and say "conductivity": "m3.seq". Until then no plan is an Annex N plan.
4. Remove "notice" from study.json.
`;

const SETTINGS = {
  version: 1,
  notice: 'The candidates, TIS and stations of this study are made up.',
  candidates: 'candidates.csv',
  tis: 'tis.csv',
  // Named, so that the made-up stations drop out when the FCC's file takes their place.
  stations: 'stations.csv',
  conductivity: 'assumed',
  rules: { protectIncumbents: true },
};

const FILES: Readonly<Record<string, string>> = {
  'study.json': `${JSON.stringify(SETTINGS, null, 2)}\n`,
  'candidates.csv': `id,call,city,state,lat,lon,rank,channels,pin
C1,MADE-UP-1,Wichita,KS,37.69,-97.34,1,,
C2,MADE-UP-2,Tulsa,OK,36.15,-95.99,2,,
C3,MADE-UP-3,Omaha,NE,41.26,-95.94,3,,
C4,MADE-UP-4,Kansas City,MO,39.10,-94.58,4,,
C5,MADE-UP-5,Denver,CO,39.74,-104.99,5,,
C6,MADE-UP-6,Minneapolis,MN,44.98,-93.27,6,,
C7,MADE-UP-7,Memphis,TN,35.15,-90.05,7,,
C8,MADE-UP-8,Topeka,KS,39.05,-95.68,8,,
`,
  'tis.csv': `id,name,lat,lon,khz,federal,authorized
T1,Made-up park radio,38.44,-96.56,1610,yes,1988-05-01
T2,Made-up highway radio,39.70,-105.20,1610,no,1990-03-15
`,
  'stations.csv': `id,call,khz,lat,lon,power_kw
S1,MADE-UP-A,810,39.30,-94.40,10
S2,MADE-UP-B,1600,35.20,-90.10,5
S3,MADE-UP-C,1690,39.65,-105.07,10
`,
  'new-tis.csv': `id,name,lat,lon,licensee,antenna,night
N1,Made-up visitor center,38.06,-100.50,Made-up park agency,vertical,yes
N2,Made-up trailhead,38.09,-100.48,Made-up highway agency,vertical,no
N3,Made-up tunnel,35.25,-90.15,Made-up highway agency,cable,yes
`,
  'README.txt': `A study for am-allot. Its candidates, TIS and stations are made up.

"allot validate ." checks the files, and "allot plan . --out plan" plans them.
"allot tis . --sites new-tis.csv --channels 1610,530 --out tis" finds channels for the new TIS of that list.
Coordinates are degrees, north and east positive: longitudes in the Americas are negative.

${GOING_LIVE}`,
};

/** Writes every file or none: made-up rows must never end up beside a planner's own. Gives the files' names. */
export async function writeStarterStudy(folder: string): Promise<string[]> {
  const names = Object.keys(FILES);
  await makeFolder(folder);
  const present = await readdir(folder).catch((error) => Promise.reject(writeError(folder, error)));
  const clashes = present.filter((entry) => names.some((name) => name.toLowerCase() === entry.toLowerCase()));
  if (clashes.length > 0) {
    const [message, cure] = ['This file already exists, so nothing was written.', 'Name a new or empty folder.'];
    throw new InputError(clashes.map((entry) => ({ file: join(folder, entry), message, cure })));
  }
  const written: string[] = [];
  for (const name of names) {
    const file = join(folder, name);
    try {
      await writeFile(file, FILES[name], { flag: 'wx' });
      written.push(file);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') written.push(file);
      await Promise.allSettled(written.map((each) => rm(each)));
      throw writeError(file, error);
    }
  }
  return names;
}
