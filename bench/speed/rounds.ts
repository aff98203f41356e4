import assert from "node:assert/strict";
import { median } from "../scale/measure.ts";
import { applyLoad, type Load } from "./load.ts";
import type { Options } from "./options.ts";
import { type CaseName, send, type Target } from "./target.ts";

/** The median of the rounds. */
export type Figure = (target: Target, name: CaseName) => Pick<Load, "perSecond" | "medianMs">;

/** Within a round the targets take turns at each case, so that a busy spell on the machine falls on all of them. */
export async function inRounds(
  targets: Target[],
  cases: CaseName[],
  connections: number,
  { rounds, seconds }: Options,
): Promise<Figure> {
  const loads: { target: Target; name: CaseName; load: Load }[] = [];
  for (let round = 0; round <= rounds; round++) {
    console.error(`${connections} at a time: ${round === 0 ? "warming up" : `round ${round} of ${rounds}`}…`);
    for (const name of cases) {
      for (const target of round % 2 === 0 ? targets : targets.toReversed()) {
        const load = await applyLoad(target, target.calls[name], connections, seconds);
        assert.equal(load.errors, 0, `${target.name} failed some requests of the case "${name}".`);
        if (round > 0) loads.push({ target, name, load });
        await drain(target, name, connections);
      }
    }
  }
  return (target, name) => {
    const own = loads.filter((each) => each.target === target && each.name === name).map(({ load }) => load);
    return { perSecond: median(own.map((load) => load.perSecond)), medianMs: median(own.map((load) => load.medianMs)) };
  };
}

/** Requests that were cut off still run. These queue behind them, so that the next target has the machine to itself. */
async function drain({ server, headers, calls }: Target, name: CaseName, connections: number): Promise<void> {
  if (connections > 1) await send(server.url, headers, calls[name](0));
}
