import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, it } from "vitest";
import { mustRun, startCommand } from "../support/command.ts";
import { IS_FULL, rounds, SEED, SETUPS } from "./support/rounds.ts";
import { openSite, type Site } from "./support/site.ts";
import { type Answer, changesRecorded, KINDS, prepareWrite, takesKey, type Write } from "./support/writes.ts";

const KILLS = rounds(2, 50).length;
const WRITERS = 6;
const MOST_ANSWERS = 12;

const moment = fc.record({
  kinds: fc.shuffledSubarray([...KINDS, ...KINDS, ...KINDS, ...KINDS], { minLength: 4 * KINDS.length }),
  answers: fc.integer({ min: 2, max: MOST_ANSWERS }),
  delayMs: fc.integer({ min: 0, max: 15 }),
});

/** Keeps several writes in flight, and kills the server a moment after some answer. One without an answer was cut off. */
async function killMidStream(site: Site, waiting: Write[], answers: number, delayMs: number) {
  const server = await startCommand(["serve", "--port", "0"], site.command);
  const sent = new Map<Write, Answer | undefined>();
  let answered = 0;
  let killing: Promise<unknown> | undefined;
  let isDead = false;
  const writer = async () => {
    while (!isDead && waiting.length > 0) {
      const write = waiting.shift() as Write;
      const answer = await write.send(server.url).catch(() => undefined);
      sent.set(write, answer);
      if (!answer) return;
      if (++answered !== answers) continue;
      killing = sleep(delayMs).then(() => {
        isDead = true;
        return server.stop("SIGKILL");
      });
    }
  };
  await Promise.all(Array.from({ length: WRITERS }, writer));
  await (killing ?? server.stop("SIGKILL"));
  expect(answered).toBeGreaterThanOrEqual(answers);
  return sent;
}

it.concurrent.for(SETUPS)(
  `loses and invents nothing in ${KILLS} kills, on $engine with $mode state`,
  { timeout: 60_000 + KILLS * 30_000 },
  async ({ engine, mode }, { annotate, onTestFinished }) => {
    const site = await openSite(engine, mode);
    onTestFinished(() => site.close());
    const sent = new Map<Write, Answer | undefined>();
    const waiting: Write[] = [];
    for (const { kinds, answers, delayMs } of fc.sample(fc.noBias(moment), { seed: SEED, numRuns: KILLS })) {
      for (const kind of kinds.slice(waiting.length)) waiting.push(await prepareWrite(site, kind));
      for (const [write, answer] of await killMidStream(site, waiting, answers, delayMs)) sent.set(write, answer);
    }
    // The command costs a further start, and does what `expectIntactLog` does.
    if (IS_FULL) await mustRun(["audit", "verify"], site.command);
    await site.settle();
    await site.expectIntactLog();

    // Only PostgreSQL can say how a transaction ended, and with shared state there is nothing to ask.
    const mayBeUnknown = mode === "separate" && engine !== "postgres";
    const tally = { acknowledged: 0, committed: 0, rolled_back: 0, unknown: 0 };
    for (const [write, answer] of sent) {
      const about = `${write.kind} of ${write.ids}`;
      const times = await write.timesApplied();
      const unknown = await changesRecorded(site, write, "OUTCOME_UNKNOWN");
      const isUnknown = mayBeUnknown && !answer && unknown.length > 0;
      expect(answer?.code, about).toBeUndefined();
      expect(answer ? [1] : [0, 1], about).toContain(times);
      expect(await changesRecorded(site, write), about).toEqual(times === 1 && !isUnknown ? write.changes : []);
      expect(unknown, about).toEqual(isUnknown ? write.changes : []);
      tally[answer ? "acknowledged" : isUnknown ? "unknown" : times === 1 ? "committed" : "rolled_back"] += 1;

      if (answer || !takesKey(write.kind)) continue;
      const again = await write.send(site.url);
      expect([again.code, await write.timesApplied()], about).toEqual(isUnknown ? ["CONFLICT", times] : [undefined, 1]);
    }
    expect(tally.acknowledged).toBeLessThan(sent.size);
    await annotate(JSON.stringify(tally));
  },
);
