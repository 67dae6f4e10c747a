/** Something the user should know about a result that is still given. `code` is public: scripts match on it. */
export interface Warning {
  readonly code: string;
  readonly message: string;
  /** For `device-range`: the frequencies that the warning is not about. */
  readonly covered?: { readonly startHz: number; readonly stopHz: number };
}

/** A failure that is the user's to mend. Its message names the cause and what to do, and is shown as it is. */
export class Problem extends Error {
  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.name = "Problem";
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A failure as plain data, to be shown or sent. */
export function warningOf(error: unknown): Warning {
  return { code: error instanceof Problem ? error.code : "unexpected", message: messageOf(error) };
}

/** A calculation's value, or the reason why there is none. */
export type Outcome<T> =
  { readonly value: T; readonly problem?: undefined } | { readonly value?: undefined; readonly problem: Problem };

/** Turns a Problem into a value, for views that show it in place of a result. Any other error is a bug, and is thrown. */
export function attempt<T>(calculate: () => T): Outcome<T> {
  try {
    return { value: calculate() };
  } catch (error) {
    if (error instanceof Problem) return { problem: error };
    throw error;
  }
}

/** Several sweeps often earn the same warning. */
export function distinct(warnings: readonly Warning[]): Warning[] {
  return [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
}
