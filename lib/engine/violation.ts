import { type ErrorBody, errorBody, LouverError } from "../wire/errors.ts";

/** The refusal that an operation would give, and the part of the query that earns it. */
export interface Violation extends ErrorBody {
  /** Such as `include[0].select[1]`. Empty when it is about the query as a whole. */
  path: string;
}

export function violationOf(refusal: LouverError, path = ""): Violation {
  return { ...errorBody(refusal), path };
}

/** Gathers the refusals of steps that an operation would stop at. */
export class Violations {
  readonly found: Violation[] = [];

  /** The step's result, or undefined when it refuses. */
  attempt<Result>(path: string, step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof LouverError)) throw error;
      this.found.push(violationOf(error, path));
      return undefined;
    }
  }
}
