import type { TamperFault, TamperKind } from "../../wire/audit-integrity.ts";

export const MOST_FAULTS = 20;

/** What a verification has found so far. Plain data, so that it can be carried from one request to the next. */
export interface Findings {
  faults: TamperFault[];
  faultCount: number;
  records: number;
}

export const FAULT_WORDS: Record<TamperKind, string> = {
  edited: "was edited",
  removed: "was removed",
  inserted: "was not put there by Louver",
  reordered: "was moved from its place",
  seal: "has a seal that was altered or removed",
  cut_off: "was cut off from the end of the log",
};

export function noteFault(findings: Findings, fault: TamperFault): void {
  findings.faultCount += 1;
  if (findings.faults.length < MOST_FAULTS) findings.faults.push(fault);
}

export function noteRecordFault(
  findings: Findings,
  kind: TamperKind,
  seq: number,
  id: string | null,
  detail = "",
): void {
  // A moved record is met twice: where it was, and where it is.
  if (id !== null && findings.faults.some((fault) => fault.id === id && fault.kind === kind)) return;
  // The id is whatever the table holds, and is bound for a terminal.
  const shownId = id?.replace(/[^\w-]/g, "?").slice(0, 64) ?? null;
  const subject = shownId === null ? `The record at seq ${seq}` : `Record ${shownId} (seq ${seq})`;
  noteFault(findings, { kind, seq: String(seq), id: shownId, message: `${subject} ${FAULT_WORDS[kind]}${detail}.` });
}
