import { DatabaseFault } from "../../db/fault.ts";
import type { RecordTable } from "./record-table.ts";
import {
  type Gap,
  type Member,
  type SealBody,
  type SealMark,
  type SealTable,
  START_OF_CHAIN,
  type StoredSeal,
} from "./seal.ts";

const LARGEST_SEAL = 1000;
/** A record is inserted just before its transaction commits, so a gap this old is one that rolled back. */
export const GAP_OPEN_MS = 60 * 60_000;
const MOST_OPEN_GAPS = 300;

/** Chains committed records into seals, after the fact. Writers never wait for it, and any process may do it. */
export class Sealer {
  /** The newest seal that this process knows of. */
  head: SealMark = START_OF_CHAIN;
  private readonly seals: SealTable;
  private readonly records: RecordTable;
  private running: Promise<unknown> = Promise.resolve();

  constructor(seals: SealTable, records: RecordTable) {
    this.seals = seals;
    this.records = records;
  }

  async findHead(): Promise<StoredSeal | undefined> {
    const last = await this.seals.last();
    this.head = last ? { number: last.number, signature: last.signature } : START_OF_CHAIN;
    return last;
  }

  /** Resolves once every record that was committed before the call is sealed. */
  sealAll(): Promise<void> {
    const run = this.running.then(async () => {
      while (await this.sealSome());
    });
    this.running = run.catch(() => undefined);
    return run;
  }

  /** Gives whether there may be more. */
  private async sealSome(): Promise<boolean> {
    const last = await this.findHead();
    // After a seal that does not hold, as under a new secret, the chain starts over from the first record.
    const { through = 0, gaps = [] } = last?.body ?? {};
    const now = Date.now();
    const late = await this.records.membersIn(gaps, LARGEST_SEAL);
    const fresh = await this.records.membersAfter(through, LARGEST_SEAL);
    if (late.length + fresh.length === 0) return false;

    const stillOpen = gaps.filter(([, , noticedAt]) => now - noticedAt < GAP_OPEN_MS || late.length === LARGEST_SEAL);
    const end = fresh.at(-1)?.[0] ?? through;
    const candidates: Gap[] = end > through ? [...stillOpen, [through + 1, end, now]] : stillOpen;
    const members = [...late, ...fresh];
    const body: SealBody = {
      number: this.head.number + 1,
      previous: this.head.signature,
      after: through,
      through: end,
      members,
      gaps: candidates.flatMap((gap) => withoutMembers(gap, members)).slice(-MOST_OPEN_GAPS),
    };
    try {
      const { number, signature } = await this.seals.add(body);
      this.head = { number, signature };
      return late.length === LARGEST_SEAL || fresh.length === LARGEST_SEAL;
    } catch (error) {
      if (error instanceof DatabaseFault && error.kind === "unique") return true;
      throw error;
    }
  }
}

/** `members` are in order. */
function withoutMembers([first, last, noticedAt]: Gap, members: Member[]): Gap[] {
  const left: Gap[] = [];
  let next = first;
  for (const [seq] of members) {
    if (seq < next || seq > last) continue;
    if (seq > next) left.push([next, seq - 1, noticedAt]);
    next = seq + 1;
  }
  return next <= last ? [...left, [next, last, noticedAt]] : left;
}
