import { expect, it } from "vitest";
import type { Reply } from "../../support/api.ts";
import { rounds } from "../support/rounds.ts";
import { ITEMS, type Site, traced } from "../support/site.ts";
import type { Stage } from "../support/wired-site.ts";
import { INCREMENT } from "../support/writes.ts";

const EDITORS = 50;
const upTo = (last: number) => Array.from({ length: last }, (_, at) => at + 1);
const sorted = (numbers: number[]) => numbers.sort((left, right) => left - right);

async function openRecord(site: Site) {
  const ids = await site.addItems(1);
  const { trace, headers } = traced(site.admin);
  async function save(body: object): Promise<Reply> {
    const reply = await site.send(`PATCH ${ITEMS}/records/${ids}`, headers, body);
    // On a slow machine the last in line may wait too long for the lock, and is told to try again.
    return reply.body.error?.message.includes("locked") ? save(body) : reply;
  }
  const state = async () => ({
    n: (await site.counts(ids))[0],
    recorded: (await site.recordsOf(trace)).filter((record) => record === "update ok").length,
  });
  return { save, state };
}

export function manyEditors({ site }: Stage): void {
  it(`counts the $increment of each of ${EDITORS} editors`, async () => {
    for (const _ of rounds(1, 5)) {
      const { save, state } = await openRecord(site());
      const replies = await Promise.all(upTo(EDITORS).map(() => save(INCREMENT)));
      expect(sorted(replies.map(({ body }) => body.values?.n))).toEqual(upTo(EDITORS));
      expect(await state()).toEqual({ n: EDITORS, recorded: EDITORS });
    }
  });

  it(`lets one of ${EDITORS} editors who saw the same value save, and shows the others the new one`, async () => {
    const { save, state } = await openRecord(site());
    const waves = rounds(2, EDITORS);
    for (const seen of waves) {
      const editors = upTo(EDITORS - seen);
      const replies = await Promise.all(editors.map(() => save({ data: { n: seen + 1 }, expected: { n: seen } })));
      expect(replies.filter(({ status }) => status !== 409).map(({ status }) => status)).toEqual([200]);
      const shown = replies.map(({ body }) => (body.values ?? body.error.details.current).n);
      expect(shown).toEqual(editors.map(() => seen + 1));
    }
    expect(await state()).toEqual({ n: waves.length, recorded: waves.length });
  });
}
