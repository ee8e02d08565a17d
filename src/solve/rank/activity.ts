const DECAY = 0.95;
const RESCALE_AT = 1e100;

/** Variables in a heap, by how often they have lately taken part in conflicts (VSIDS). */
export class Activity {
  private readonly scores: number[] = [];
  private readonly heap: number[] = [];
  /** -1 for a variable that is not in the heap. */
  private readonly places: number[] = [];
  private increment = 1;

  add(): void {
    this.scores.push(0.5);
    this.insert(this.places.push(-1) - 1);
  }

  insert(variable: number): void {
    if (this.places[variable] < 0) this.raise(variable, this.heap.push(variable) - 1);
  }

  bump(variable: number): void {
    this.scores[variable] += this.increment;
    if (this.places[variable] >= 0) this.raise(variable, this.places[variable]);
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < RESCALE_AT) return;
    for (let i = 0; i < this.scores.length; i++) this.scores[i] /= RESCALE_AT;
    this.increment /= RESCALE_AT;
  }

  /** Takes out the most active variable; -1 when none is left. */
  pop(): number {
    const { heap, scores, places } = this;
    if (heap.length === 0) return -1;
    const top = heap[0];
    const last = heap.pop() as number;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= scores[last]) break;
      heap[at] = heap[child];
      places[heap[at]] = at;
      at = child;
    }
    if (heap.length > 0) heap[at] = last;
    places[last] = at;
    places[top] = -1;
    return top;
  }

  private raise(variable: number, from: number): void {
    const { heap, scores, places } = this;
    let at = from;
    for (; at > 0 && scores[heap[(at - 1) >> 1]] < scores[variable]; at = (at - 1) >> 1) {
      heap[at] = heap[(at - 1) >> 1];
      places[heap[at]] = at;
    }
    heap[at] = variable;
    places[variable] = at;
  }
}
