import { expect, it } from "vitest";
import { expectUnavailable, interrupt, untilServing } from "../support/outage.ts";
import { rounds } from "../support/rounds.ts";
import { ITEMS } from "../support/site.ts";
import type { Stage } from "../support/wired-site.ts";
import { prepareEachKind } from "../support/writes.ts";

export function droppedConnections({ mode, site }: Stage): void {
  const sides = mode === "shared" ? (["toData"] as const) : (["toData", "toState"] as const);

  it.each(sides)("answers 503 while connections are dropped (%s), and truly of each write in flight", async (side) => {
    const { proxy } = site()[side];
    const cookie = await site().signIn();
    for (const _ of rounds(1, 10)) {
      const check = await interrupt(site(), await prepareEachKind(site()), proxy.goDown);
      await expectUnavailable(site(), [site().admin, cookie]).finally(proxy.restore);
      await untilServing(site());
      await check();
      expect((await site().send(`GET ${ITEMS}/records`, cookie)).status).toBe(200);
    }
  });
}
