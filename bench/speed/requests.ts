import assert from "node:assert/strict";
import { median } from "../scale/measure.ts";
import type { Options } from "./options.ts";
import { printComparison } from "./report.ts";
import { inRounds } from "./rounds.ts";
import { CASES, type CaseName, send, type Target } from "./target.ts";
import { PAGE_SIZE } from "./workload.ts";

const NAMES = Object.keys(CASES) as CaseName[];
const CONNECTIONS = 16;

export async function measureRequests(targets: Target[], options: Options): Promise<void> {
  await assertSameRows(targets);
  const together = await inRounds(targets, NAMES, CONNECTIONS, options);
  const memory = new Map(targets.map((target) => [target, target.server.memory()]));
  const alone = await inRounds(targets, NAMES, 1, options);
  const starts = await timeStarts(targets, options.rounds);

  printComparison(
    `Requests a second, at ${CONNECTIONS} connections`,
    targets,
    NAMES.map((name) => [CASES[name], (target) => together(target, name).perSecond]),
  );
  printComparison("Median in milliseconds, at 1 connection", targets, [
    ...NAMES.map((name): [string, (target: Target) => number] => [
      CASES[name],
      (target) => alone(target, name).medianMs,
    ]),
    ["The deep page ÷ the first", (target) => alone(target, "deep").medianMs / alone(target, "list").medianMs],
  ]);
  printComparison("The process", targets, [
    ["Start to ready, in milliseconds", starts],
    ["Memory after load, in MiB", (target) => memory.get(target) ?? Number.NaN],
  ]);
}

/** So that no quick refusal, and no lighter reply, can pass for a quick answer. */
async function assertSameRows(targets: Target[]): Promise<void> {
  for (const name of NAMES) {
    const replies = await Promise.all(
      targets.map(async ({ server, headers, calls, ordersIn }) =>
        ordersIn(await send(server.url, headers, calls[name](1))),
      ),
    );
    const [first = []] = replies;
    const isPage = name === "list" || name === "deep";
    assert.equal(first.length, isPage ? PAGE_SIZE : 1);
    if (isPage) assert.ok(first.every(({ customer }) => customer?.startsWith("Customer ")));
    if (name === "save") assert.equal(first[0]?.note, "Note 1");
    for (const reply of replies) assert.deepEqual(reply, first, `The replies to the case "${name}" differ.`);
  }
}

export async function timeStarts(targets: Target[], rounds: number): Promise<(target: Target) => number> {
  const times = new Map(targets.map((target): [Target, number[]] => [target, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [{ server }, own] of times) {
      await server.stop();
      own.push(await server.start());
    }
  }
  return (target) => median(times.get(target) ?? []);
}
