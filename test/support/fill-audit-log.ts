import type { AuditEntry } from "../../lib/audit/entry.ts";
import type { Services } from "../../lib/operations/context.ts";
import { newEntry } from "../../lib/operations/record-event.ts";

/** Adds generated records under one trace, all in the same millisecond, and gives their ids in the order written. */
export async function fillAuditLog(
  { audit }: Services,
  traceId: string,
  count: number,
  parts: Partial<AuditEntry> = {},
): Promise<string[]> {
  const timestamp = new Date().toISOString();
  const entries = Array.from({ length: count }, () => ({
    ...newEntry({ tool: "generated", action: "read", traceId }, "1"),
    timestamp,
    ...parts,
  }));
  await Promise.all(entries.map((entry) => audit.append(entry)));
  return entries.map(({ id }) => id);
}
