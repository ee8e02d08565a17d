/** There is no plan, because those who must have a channel cannot all have one, or because time ran out first. */
export class RequiredError extends Error {
  override readonly name = 'RequiredError';

  constructor(
    message: string,
    /** `clash` is proven. `undecided` says nothing of whether a plan exists. */
    readonly outcome: 'clash' | 'undecided',
    /** For a clash: the required candidates that cannot all hold, and the pinned ones that take part. */
    readonly ids: readonly string[] = [],
    readonly pinnedIds: readonly string[] = [],
    /** None of those can be dropped from the clash. */
    readonly minimal = false,
  ) {
    super(message);
  }
}
