/** What each vertex of a walk gains in people counted once, which changes with each site that comes or goes. */

import { spend } from '../heap';
import { emptyList, Floats, Ints, List, zeros } from '../list';

let graph!: List<Ints>;
let gains!: Floats;
/** Sites are numbered from zero, and so are the groups that several of them reach. */
let siteOf!: Ints;
let verticesAt!: List<Ints>;
let groupsOf!: List<Ints>;
let sitesOf!: List<Ints>;
let people!: Floats;
/** By site: the people that no other reaches, and any bonus. */
let alone!: Floats;
/** By site: its chosen vertex or -1, and whether the counts below have it as allotted. */
let vertexAt!: Ints;
let counted!: Ints;
/** By group: how many allotted sites reach it, and the XOR of their numbers. */
let coverCounts!: Ints;
let coverers!: Ints;
/** At `[a][b]`, the people whom `b` reaches among those that only `a` serves. */
let kept!: List<Floats>;
/** For each edge from a chosen vertex, what it has taken off the other end's gain. */
let charges!: List<Floats>;
let touched!: Ints;
let isTouched!: List<u8>;
let served: f64 = 0;

/** For each number under `count`, the lists that have it. */
function inverted(lists: List<Ints>, count: i32): List<Ints> {
  const lengths = zeros<i32>(count);
  for (let i = 0; i < lists.length; i++) for (let k = 0; k < lists[i].length; k++) lengths[lists[i][k]]++;
  const holders = zeros<Ints>(count);
  for (let item = 0; item < count; item++) holders[item] = emptyList<i32>(lengths[item]);
  for (let i = 0; i < lists.length; i++) {
    for (let k = 0; k < lists[i].length; k++) holders[lists[i][k]].push(i);
    spend(<f64>(10 * lists[i].length));
  }
  return holders;
}

/** `vertexGains` start as all that each vertex's site is worth. It spoils `siteGroups`. */
export function startPeople(
  lists: List<Ints>,
  vertexGains: Floats,
  siteVertices: List<Ints>,
  siteGroups: List<Ints>,
  groupPeople: Floats,
): void {
  const sites = siteVertices.length;
  graph = lists;
  gains = vertexGains;
  verticesAt = siteVertices;
  groupsOf = siteGroups;
  people = groupPeople;
  sitesOf = inverted(groupsOf, people.length);
  siteOf = zeros<i32>(graph.length);
  alone = zeros<f64>(sites);
  vertexAt = zeros<i32>(sites);
  kept = zeros<Floats>(sites);
  for (let site = 0; site < sites; site++) {
    const groups = groupsOf[site];
    const reached = groups.length;
    alone[site] = gains[verticesAt[site][0]];
    groups.length = 0;
    for (let i = 0; i < reached; i++) {
      if (sitesOf[groups[i]].length < 2) continue;
      alone[site] -= people[groups[i]];
      groups.push(groups[i]);
    }
    for (let i = 0; i < verticesAt[site].length; i++) siteOf[verticesAt[site][i]] = site;
    vertexAt[site] = -1;
    kept[site] = zeros<f64>(sites);
  }
  charges = zeros<Floats>(graph.length);
  for (let v = 0; v < graph.length; v++) charges[v] = zeros<f64>(graph[v].length);
  counted = zeros<i32>(sites);
  coverCounts = zeros<i32>(people.length);
  coverers = zeros<i32>(people.length);
  touched = emptyList<i32>(sites);
  isTouched = zeros<u8>(sites);
  served = 0;
  spend(<f64>sites * <f64>sites * 0.3);
}

function touch(site: i32): void {
  if (!isTouched[site]) touched.push(site);
  isTouched[site] = 1;
}

function addToGains(site: i32, amount: f64): void {
  const vertices = verticesAt[site];
  for (let i = 0, length = vertices.length; i < length; i++) gains[vertices[i]] += amount;
}

function dependOn(site: i32, reachedBy: Ints, amount: f64): void {
  const own = kept[site];
  for (let i = 0, length = reachedBy.length; i < length; i++) own[reachedBy[i]] += amount;
  touch(site);
  spend(<f64>(5 + 3 * reachedBy.length));
}

function count(site: i32, step: i32): void {
  const groups = groupsOf[site];
  const own = <f64>step * alone[site];
  counted[site] += step;
  served += own;
  addToGains(site, -own);
  kept[site][site] += own;
  for (let i = 0; i < groups.length; i++) {
    const group = groups[i];
    const others = step > 0 ? coverCounts[group] : coverCounts[group] - 1;
    const rest = step > 0 ? coverers[group] : coverers[group] ^ site;
    const amount = <f64>step * people[group];
    const reachedBy = sitesOf[group];
    if (others === 1) dependOn(rest, reachedBy, -amount);
    if (others === 0) {
      served += amount;
      for (let k = 0; k < reachedBy.length; k++) addToGains(reachedBy[k], -amount);
      dependOn(site, reachedBy, amount);
    }
    coverCounts[group] += step;
    coverers[group] ^= site;
  }
}

/** Evicting a site loses those whom only it serves, unless the newcomer reaches them too. */
function charge(v: i32): void {
  const neighbours = graph[v];
  const charged = charges[v];
  const own = kept[siteOf[v]];
  const all = own[siteOf[v]];
  for (let i = 0, length = neighbours.length; i < length; i++) {
    const amount = all - own[siteOf[neighbours[i]]];
    gains[neighbours[i]] -= amount - charged[i];
    charged[i] = amount;
  }
  spend(<f64>(20 + 2 * neighbours.length));
}

export function noteTaken(v: i32): void {
  vertexAt[siteOf[v]] = v;
  touch(siteOf[v]);
}

export function noteEvicted(v: i32): void {
  const neighbours = graph[v];
  const charged = charges[v];
  for (let i = 0, length = neighbours.length; i < length; i++) {
    gains[neighbours[i]] += charged[i];
    charged[i] = 0;
  }
  vertexAt[siteOf[v]] = -1;
  touch(siteOf[v]);
}

/** The counts follow only now, so that a site which merely changed its channel costs them nothing. Gives the people served. */
export function settlePeople(): f64 {
  for (let i = 0; i < touched.length; i++) {
    const site = touched[i];
    if (<i32>(vertexAt[site] >= 0) !== counted[site]) count(site, counted[site] ? -1 : 1);
  }
  for (let i = 0; i < touched.length; i++) {
    if (vertexAt[touched[i]] >= 0) charge(vertexAt[touched[i]]);
    isTouched[touched[i]] = 0;
  }
  touched.length = 0;
  return served;
}

/** Of a site that has no channel. */
export function raiseSiteOf(v: i32, amount: f64): void {
  alone[siteOf[v]] += amount;
}
