import { SetupError } from "../wire/errors.ts";

export interface PolicyFault {
  line: number | null;
  message: string;
}

const MOST_SHOWN = 20;

/** A policy that can't be used. The message has one line a fault, as `file:line: what is wrong`. */
export class PolicyError extends SetupError {
  override name = "PolicyError";
  readonly faults: PolicyFault[];

  constructor(file: string, faults: PolicyFault[]) {
    const sorted = faults.toSorted((left, right) => (left.line ?? 0) - (right.line ?? 0));
    const lines = [
      ...new Set(sorted.map(({ line, message }) => `${file}${line === null ? "" : `:${line}`}: ${message}`)),
    ];
    const rest = lines.length > MOST_SHOWN ? [`…and ${lines.length - MOST_SHOWN} more.`] : [];
    super([...lines.slice(0, MOST_SHOWN), ...rest].join("\n"));
    this.faults = sorted;
  }
}
