import { expect, it, vi } from "vitest";
import { untilServing } from "../support/outage.ts";
import type { Cut, DatabaseProxy } from "../support/proxy.ts";
import { rounds } from "../support/rounds.ts";
import type { Stage } from "../support/wired-site.ts";
import { changesRecorded, expectNoTrace, expectToSucceed, KINDS, prepareWrite, type Write } from "../support/writes.ts";

const WRITES_ROWS = /(?:into|update|delete from) +\S*items/i;
const JOURNALS = /into \S*unsettled_writes/i;
const SETTLES = /delete from \S*unsettled_writes/i;

export function cutOffCommits({ engine, mode, site }: Stage): void {
  /** With separate state, only PostgreSQL can be asked how a transaction ended. */
  const canTell = mode === "shared" || engine === "postgres";
  const kinds = KINDS.slice(0, rounds(2, KINDS.length).length);

  async function sendAndCut(write: Write, proxy: DatabaseProxy, cut: Cut) {
    proxy.cutAtCommit(cut);
    const answer = await write.send(site().url);
    const wasCut = proxy.hasCut();
    proxy.restore();
    expect(wasCut).toBe(true);
    await untilServing(site());
    await site().settle();
    return answer;
  }

  it.each(["lost", "late", "unanswered"] as const)("tells the truth of a write whose COMMIT is %s", async (commit) => {
    for (const kind of kinds) {
      const write = await prepareWrite(site(), kind);
      const { code } = await sendAndCut(write, site().toData.proxy, { commit, containing: WRITES_ROWS });
      const times = commit === "lost" ? 0 : 1;
      await vi.waitFor(async () => expect(await write.timesApplied(), kind).toBe(times), { timeout: 10_000 });
      expect(code, kind).toBe(canTell ? ["UNAVAILABLE", undefined][times] : "OUTCOME_UNKNOWN");
      expect(await changesRecorded(site(), write), kind).toEqual(canTell && times ? write.changes : []);
      const outcomes = new Set((await site().recordsOf(write.trace)).map((record) => record.split(" ")[1]));
      expect(outcomes, kind).toEqual(new Set([code ?? "ok"]));
    }
  });

  it.each(["lost", "unanswered"] as const)(
    "says that the outcome is unknown when COMMIT is %s and the database stays away, and a retry applies it at most once",
    async (commit) => {
      const write = await prepareWrite(site(), "update");
      const answer = await sendAndCut(write, site().toData.proxy, { commit, containing: WRITES_ROWS, staysDown: true });
      expect(answer).toMatchObject({ status: 503, code: "OUTCOME_UNKNOWN" });
      if (canTell) return expectToSucceed(site(), write);
      expect((await write.send(site().url)).code).toBe("CONFLICT");
      expect(await write.timesApplied()).toBe(commit === "lost" ? 0 : 1);
    },
  );

  if (mode === "shared") return;

  it.each(["lost", "unanswered"] as const)("changes nothing when the journal's COMMIT is %s", async (commit) => {
    const write = await prepareWrite(site(), "update");
    const answer = await sendAndCut(write, site().toState.proxy, { commit, containing: JOURNALS });
    expect([answer.code, await site().recordsOf(write.trace)]).toEqual(["UNAVAILABLE", ["update UNAVAILABLE"]]);
    await expectNoTrace(site(), write);
    await expectToSucceed(site(), write);
  });

  it.each(["lost", "unanswered"] as const)("records a write once when its settling COMMIT is %s", async (commit) => {
    const write = await prepareWrite(site(), "update");
    const answer = await sendAndCut(write, site().toState.proxy, { commit, containing: SETTLES });
    expect([answer.status, await site().recordsOf(write.trace)]).toEqual([200, ["update ok"]]);
    expect(await write.timesApplied()).toBe(1);
  });
}
