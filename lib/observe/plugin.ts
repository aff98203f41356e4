import type { OperationEvent } from "./operation-event.ts";

/** One line of Louver's log. */
export interface LogLine {
  /** pino's numbers: 30 is info, 40 warn and 50 error. */
  level: number;
  time: number;
  msg: string;
  [field: string]: unknown;
}

/** Attaches a logger or a metrics client. No request waits for a hook, or fails with it. */
export interface Plugin {
  name: string;
  /** After each operation has ended and its transaction, if any, has committed or rolled back. */
  onOperation?(event: OperationEvent): unknown;
  /** Each line that Louver writes to standard error. */
  onLog?(line: LogLine): unknown;
  /** Before Louver stops, to send what is buffered. */
  close?(): unknown;
}
