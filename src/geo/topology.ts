import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Topology } from 'topojson-specification';

/** A file of an atlas package. It stands apart, since the library's types must not need those of TopoJSON. */
export function topology(file: string): Topology {
  return JSON.parse(readFileSync(createRequire(import.meta.url).resolve(file), 'utf8')) as Topology;
}
