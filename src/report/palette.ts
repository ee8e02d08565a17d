/** Paul Tol's "muted" scheme for colour-blind readers, and charcoal. Neighbouring channels alternate dark and light. */
const CHANNEL_COLOURS: Readonly<Record<number, readonly [fill: string, ink: string]>> = {
  1610: ['#332288', '#ffffff'],
  1620: ['#88ccee', '#000000'],
  1630: ['#882255', '#ffffff'],
  1640: ['#ddcc77', '#000000'],
  1650: ['#117733', '#ffffff'],
  1660: ['#cc6677', '#000000'],
  1670: ['#333333', '#ffffff'],
  1680: ['#44aa99', '#000000'],
  1690: ['#aa4499', '#ffffff'],
  1700: ['#999933', '#000000'],
};

/** `ink` is for text on `fill`. Colour only ever repeats what a label says. */
export function channelColours(khz: number): { readonly fill: string; readonly ink: string } {
  const [fill, ink] = CHANNEL_COLOURS[khz];
  return { fill, ink };
}
