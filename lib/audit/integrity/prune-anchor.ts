import type { Ledger } from "./ledger.ts";
import type { SealMark } from "./seal.ts";

const SEALS_AT_ONCE = 50;

/** The last of the leading seals that list only records from before `cutoff`. The newest stays, for the chain to go on from. */
export async function findAnchor({ seals }: Ledger, from: SealMark, cutoff: string): Promise<SealMark> {
  const newest = (await seals.last())?.number ?? 0;
  const limit = Date.parse(cutoff);
  let anchor = from;
  let position = from.number;
  for (;;) {
    const page = await seals.after(position, SEALS_AT_ONCE);
    for (const { number, signature, body } of page) {
      if (number >= newest || body?.members.some(([, , time]) => time >= limit)) return anchor;
      // A seal that does not hold goes only when a sound one after it does.
      if (body) anchor = { number, signature };
      position = number;
    }
    if (page.length === 0) return anchor;
  }
}
