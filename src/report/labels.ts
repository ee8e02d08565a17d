/** Words and figures that the map files and the report share. Also runs in the report's page. */

export type Outcome = 'allotted' | 'blocked' | 'precluded' | 'undecided' | 'withdrawn';

export const OUTCOMES: readonly Outcome[] = ['allotted', 'blocked', 'precluded', 'undecided', 'withdrawn'];

export const OUTCOME_LABELS: Readonly<Record<Outcome, string>> = {
  allotted: 'Allotted',
  blocked: 'Refused: blocked',
  precluded: 'Refused: precluded',
  undecided: 'Undecided',
  withdrawn: 'Withdrawn',
};

export const OUTCOME_MEANINGS: Readonly<Record<Outcome, string>> = {
  allotted: 'It has a channel in this plan.',
  blocked: 'Other allotments stand in the way of every channel that the rules leave open.',
  precluded: 'The rules close every channel at this site, whatever else is allotted.',
  undecided: 'The run ended before this candidate was admitted or passed over.',
  withdrawn: 'It gave up its claim to a channel.',
};

/** Whether an allotment's note says that it had to have a channel. */
export function isPromise(note: string): boolean {
  return note === 'pinned' || note === 'guaranteed' || note === 'required';
}

/** With thousands separators and at most `decimals` places, whatever the machine's locale. */
export function figure(value: number, decimals = 0): string {
  const [whole, fraction] = String(Number(value.toFixed(decimals))).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${figure(count)} ${count === 1 ? one : many}`;
}

export function people(count: number): string {
  return counted(count, 'person', 'people');
}

/** What each objective counts. */
export const VALUE_NAMES = {
  count: 'Allotted',
  rank: 'Allotted',
  weight: 'Total weight',
  population: 'People served by day',
} as const;

export function valueText({ objective, value }: { objective: keyof typeof VALUE_NAMES; value: number }): string {
  if (objective === 'weight') return `a total weight of ${figure(value, 2)}`;
  return objective === 'population' ? `${people(value)} served by day` : counted(value, 'allotment');
}

/** Enough decimals that a close call does not read as a tie. */
export function decimalsFor(marginKm: number): number {
  return Math.abs(marginKm) < 0.1 ? 3 : 1;
}

export function nameOf({ id, call }: { readonly id: string; readonly call: string }): string {
  return call || id;
}

export function placeOf({ city, state }: { readonly city: string; readonly state: string }): string {
  return [city, state].filter(Boolean).join(', ');
}

/** A protected party, as `WXYZ (12345)`, or `WXYZ (12345, rank 7)`. */
export function partyOf(id: string, name?: string | null, rank?: number | null): string {
  const [first, ...rest] = [
    ...(name && name !== id ? [name] : []),
    id,
    ...(typeof rank === 'number' ? [`rank ${rank}`] : []),
  ];
  return rest.length > 0 ? `${first} (${rest.join(', ')})` : first;
}

export function coordinatesOf({ latDeg, lonDeg }: { readonly latDeg: number; readonly lonDeg: number }): string {
  const [north, east] = [latDeg < 0 ? 'S' : 'N', lonDeg < 0 ? 'W' : 'E'];
  return `${Math.abs(latDeg).toFixed(4)}° ${north}, ${Math.abs(lonDeg).toFixed(4)}° ${east}`;
}
