import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { openObserver } from "./observer.ts";
import type { OperationEvent } from "./operation-event.ts";
import { MOST_PENDING_CALLS } from "./plugin-runner.ts";
import { standardError } from "./standard-error.ts";

const EVENT: OperationEvent = {
  audit_id: "audit-1",
  request_id: "request-1",
  trace_id: null,
  tool: "query",
  action: "read",
  model: "orders",
  user_id: "user-1",
  tenant_id: null,
  role: "support",
  success: true,
  error_code: null,
  row_count: 1,
  duration_ms: 2,
};

let written: string[];
beforeEach(() => {
  written = [];
  vi.spyOn(standardError, "write").mockImplementation((line) => void written.push(line));
});
afterEach(() => vi.useRealTimers());

test("a plugin gets events and lines after the operation, and whatever another plugin does", async () => {
  const sound = { name: "sound", onOperation: vi.fn(), onLog: vi.fn(), close: vi.fn() };
  const fail = (given?: object): never => {
    Object.assign(given ?? {}, { tool: "changed" });
    throw new Error("Out of order");
  };
  const throwing = { name: "throwing", onOperation: fail, onLog: fail, close: fail };
  const rejecting = { name: "rejecting", onOperation: async () => fail() };
  const observer = await openObserver({ logLevel: "info", plugins: [throwing, rejecting, sound] });
  observer.report(EVENT);
  expect(sound.onOperation).not.toHaveBeenCalled();
  await observer.close();

  expect(sound.onOperation.mock.calls).toEqual([[{ ...EVENT, tool: "query" }]]);
  expect(sound.onLog.mock.calls).toMatchObject([[{ ...EVENT, level: 30, msg: "operation" }]]);
  expect(sound.close).toHaveBeenCalledOnce();
  expect(written.slice(1).map((line) => JSON.parse(line).plugin)).toEqual(["throwing", "rejecting"]);
});

test("a plugin that hangs misses events, and does not keep Louver from stopping", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const hang = vi.fn(() => new Promise(() => {}));
  const observer = await openObserver({ plugins: [{ name: "hanging", onOperation: hang, close: hang }] });
  for (let count = 0; count < MOST_PENDING_CALLS + 50; count += 1) observer.report(EVENT);
  await new Promise(setImmediate);
  expect(hang).toHaveBeenCalledTimes(MOST_PENDING_CALLS);
  expect(written).toEqual([expect.stringContaining("not keeping up")]);

  const closing = observer.close();
  await vi.advanceTimersByTimeAsync(4000);
  await closing;
});
