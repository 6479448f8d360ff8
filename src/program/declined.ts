/** Why a change cannot be made. The engine reports it as left alone. */
export class Declined {
  constructor(
    /** A clause without a full stop. */
    readonly reason: string,
    /** A sentence. */
    readonly remedy: string,
  ) {}
}

/** Gives up the change that is being built. */
export function decline(reason: string, remedy: string): never {
  throw new Declined(reason, remedy);
}

/** What `build` returns, or why it declined. */
export function attempt<Value>(build: () => Value): Value | Declined {
  try {
    return build();
  } catch (error) {
    if (error instanceof Declined) return error;
    throw error;
  }
}
