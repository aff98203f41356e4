import { afterEach, beforeEach, expect, it, vi } from "vitest";
import type { AuditEvent } from "../record-event.ts";
import { RefusalLog } from "./refusal-log.ts";
import { WINDOW_MS } from "./request-counts.ts";

const refusal = (requestId: string): AuditEvent => ({ tool: "query", action: "read", requestId });

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it("records each caller's first refusal of a minute, and then how many followed", async () => {
  const events: AuditEvent[] = [];
  const log = new RefusalLog(async (event) => void events.push(event));
  for (const id of ["a1", "a2", "a3"]) await log.add("ann", refusal(id));
  await log.add("bob", refusal("b1"));
  await vi.advanceTimersByTimeAsync(WINDOW_MS);
  await log.add("ann", refusal("a4"));
  await log.close();

  expect(events.map(({ action, requestId, inputs }) => [action, requestId, inputs?.refused])).toEqual([
    ["read", "a1", undefined],
    ["read", "b1", undefined],
    ["rate_limit", "a1", 2],
    ["read", "a4", undefined],
  ]);
});

it("counts a first refusal whose own record could not be stored", async () => {
  const record = vi.fn().mockRejectedValueOnce(new Error("down")).mockResolvedValue(undefined);
  const log = new RefusalLog(record);
  await expect(log.add("ann", refusal("a1"))).rejects.toThrow("down");
  await log.close();
  expect(record.mock.lastCall?.[0].inputs.refused).toBe(1);
});
