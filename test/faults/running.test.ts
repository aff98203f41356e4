// The faults that one running Louver lives through. They share a site for each setup, since opening one is the cost.
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { cutOffCommits } from "./cases/cut-off-commits.ts";
import { deadlocks } from "./cases/deadlocks.ts";
import { droppedConnections } from "./cases/dropped-connections.ts";
import { heldLocks } from "./cases/held-locks.ts";
import { manyEditors } from "./cases/many-editors.ts";
import { unwritableLog } from "./cases/unwritable-log.ts";
import { objectsIn } from "./support/accounts.ts";
import { SETUPS } from "./support/rounds.ts";
import { openWiredSite, type WiredSite } from "./support/wired-site.ts";

// Side by side, since much of the time goes on waiting for locks.
describe.concurrent.each(SETUPS)("on $engine with $mode state", ({ engine, mode }) => {
  let site: WiredSite;
  beforeAll(async () => {
    site = await openWiredSite(engine, mode);
  });
  afterAll(() => site?.close());

  describe("a running Louver", { concurrent: false, timeout: 600_000 }, () => {
    const stage = { engine, mode, site: () => site };
    manyEditors(stage);
    heldLocks(stage);
    unwritableLog(stage);
    // SQLite has no connection to lose, and with one writer at a time it has no deadlock.
    if (engine !== "sqlite") {
      deadlocks(stage);
      droppedConnections(stage);
      cutOffCommits(stage);
    }

    it("has a log that verifies after all of it", async () => {
      await site.settle();
      await site.expectIntactLog();
    });

    if (mode === "separate") {
      it("has created nothing beside the records", async () => {
        expect(await objectsIn(site.data)).toEqual(site.objectsAtStart);
      });
    }
  });
});
