import { describe, expect, it } from 'vitest';
import { assignChannels } from '../../dist/siting/assign-channels.js';
import { seeded } from './support.js';

/** Every assignment, in the order of the tie rule, keeping the first of the largest. */
function bruteForce({ options, rivals }) {
  let [best, most] = [[], -1];
  const extend = (taken) => {
    const site = taken.length;
    if (site < options.length) {
      const free = options[site].filter((channel) => rivals[site].every((rival) => taken[rival] !== channel));
      for (const channel of [...free, undefined]) extend([...taken, channel]);
    } else if (taken.filter(Boolean).length > most) [best, most] = [taken, taken.filter(Boolean).length];
  };
  extend([]);
  return best;
}

function graph(size, joins) {
  const rivals = Array.from({ length: size }, () => []);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < a; b++) {
      if (!joins(a, b)) continue;
      rivals[a].push(b);
      rivals[b].push(a);
    }
  }
  return rivals;
}

describe('assigning channels', () => {
  it('gives what brute force gives', async () => {
    const random = seeded(1);
    let overruled = 0;
    for (let trial = 0; trial < 150; trial++) {
      const [size, density] = [3 + (trial % 8), 0.2 + 0.6 * random()];
      const channels = [1610, 530, 1700].slice(0, 1 + (trial % 3));
      const options = Array.from({ length: size }, () => channels.filter(() => random() < 0.8));
      const choices = { options, rivals: graph(size, () => random() < density) };
      const expected = bruteForce(choices);
      expect(await assignChannels(choices, 60)).toEqual({ channels: expected, proven: true });
      if (expected[0] !== options[0][0]) overruled++;
    }
    expect(overruled).toBeGreaterThan(10);
  });

  it('settles a road of 301 sites whose first row is in the way of two', async () => {
    const placeOf = (site) => [1, 0][site] ?? site;
    const rivals = graph(301, (a, b) => Math.abs(placeOf(a) - placeOf(b)) === 1);
    const { channels, proven } = await assignChannels({ options: rivals.map(() => [1610]), rivals }, 60);
    expect(proven).toBe(true);
    expect(channels).toEqual(rivals.map((_, site) => (placeOf(site) % 2 ? undefined : 1610)));
  });

  it('says when the time ran out, and is legal all the same', async () => {
    const star = { options: [[1610], [1610], [1610]], rivals: [[1, 2], [0], [0]] };
    expect(await assignChannels(star, 0)).toEqual({ channels: [1610, undefined, undefined], proven: false });
  });
});
