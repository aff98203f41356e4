import type { Verification } from "../../wire/audit-integrity.ts";
import { RecordChecker, type RecordProgress } from "./check-records.ts";
import { checkpointText } from "./checkpoint.ts";
import { MOST_FAULTS, noteFault, noteRecordFault } from "./findings.ts";
import type { Ledger } from "./ledger.ts";
import type { Prune } from "./prune-table.ts";
import { citationOf, type Gap, type SealMark, type StoredSeal } from "./seal.ts";

const SEALS_AT_ONCE = 50;
const UNSEALED_AT_ONCE = 5000;

/** How far a verification has come. Plain data, so that a long one can span requests and processes. */
export interface Progress extends RecordProgress {
  prune: Prune;
  /** The last seal checked. Its signature is null when it did not hold, so that the next is not blamed as well. */
  seal: { number: number; signature: string | null; gaps: Gap[] };
  lastSeal: number;
  isDone: boolean;
}

export async function startVerifying(ledger: Ledger): Promise<Progress> {
  const prune = await ledger.prunes.last();
  const lastSeal = (await ledger.seals.last())?.number ?? 0;
  const findings = { faults: [], faultCount: 0, records: 0 };
  return {
    ...findings,
    seq: null,
    late: [],
    cited: "",
    prune,
    seal: { ...prune.anchor, gaps: [] },
    lastSeal,
    isDone: false,
  };
}

/** Goes on until the log ends or `forMs` have passed. */
export async function verifySome(ledger: Ledger, from: Progress, forMs: number): Promise<Progress> {
  const state = structuredClone(from);
  const checker = new RecordChecker(ledger, state.prune, state);
  const deadline = Date.now() + forMs;
  do {
    const seals = await ledger.seals.after(state.seal.number, SEALS_AT_ONCE);
    checker.forgetRowsReadAhead();
    const upToStart = seals.filter(({ number }) => number <= state.lastSeal);
    for (const seal of upToStart) await checkLink(state, checker, seal);
    if (upToStart.length > 0) continue;
    const count = state.records;
    await checker.checkUnlisted(Number.MAX_SAFE_INTEGER, false, UNSEALED_AT_ONCE);
    state.isDone = state.records - count < UNSEALED_AT_ONCE;
  } while (!state.isDone && Date.now() < deadline);

  // A prune that began meanwhile removes records which this run would call missing.
  if (state.faultCount > from.faultCount && (await ledger.prunes.last()).number !== state.prune.number) {
    return startVerifying(ledger);
  }
  if (state.isDone) {
    checker.finish(state.seal.gaps);
    for (const { seq, id } of await ledger.records.copies(MOST_FAULTS)) {
      noteRecordFault(state, "inserted", seq, id, ": it is a copy of another");
    }
  }
  return state;
}

async function checkLink(
  state: Progress,
  checker: RecordChecker,
  { number, signature, body }: StoredSeal,
): Promise<void> {
  const before = state.seal;
  const noteSeal = (words: string): void => {
    const message = `${words}, so records after seq ${state.seq ?? 0} may be missing or out of order.`;
    noteFault(state, { kind: "seal", seq: null, id: null, message });
  };
  if (number !== before.number + 1) noteSeal(`Seal ${before.number + 1} was removed`);
  else if (body && before.signature !== null && body.previous !== before.signature)
    noteSeal(`Seal ${number} does not follow the one before it`);
  if (body) {
    checker.trust(citationOf({ number, signature }));
    await checker.checkSeal(body);
  } else {
    noteSeal(`Seal ${number} was altered, or made under another secret`);
  }
  state.seal = { number, signature: body ? signature : null, gaps: body?.gaps ?? before.gaps };
}

/** The outcome so far. Checkpoints are compared once the chain has been walked. */
export async function conclude(
  ledger: Ledger,
  from: Progress,
  checkpoints: SealMark[],
): Promise<Omit<Verification, "resume">> {
  const state = structuredClone(from);
  const { prune, seal, isDone } = state;
  const given = isDone && checkpoints.length > 0 ? await compareCheckpoints(ledger, state, checkpoints) : null;
  const isSound = isDone && state.faultCount === 0;
  const sealCount = state.lastSeal - prune.anchor.number;
  return {
    progress: isDone ? 1 : Math.min(0.99, (seal.number - prune.anchor.number) / Math.max(sealCount, 1)),
    faults: state.faults,
    fault_count: state.faultCount,
    records: state.records,
    checkpoint: isSound ? checkpointText({ number: seal.number, signature: seal.signature ?? "" }) : null,
    pruned_before: prune.cutoff || null,
    given_checkpoint: given,
  };
}

async function compareCheckpoints(
  ledger: Ledger,
  state: Progress,
  checkpoints: SealMark[],
): Promise<Verification["given_checkpoint"]> {
  const { anchor } = state.prune;
  const kept = checkpoints.filter(({ number }) => number >= anchor.number);
  for (const { number, signature } of kept) {
    const seal = number === anchor.number ? anchor : await ledger.seals.find(number);
    if (seal?.signature === signature) continue;
    const what = seal ? "was made again since" : `is gone, and the log's seals end at ${state.seal.number}`;
    const message = `Seal ${number} of the checkpoint ${what}. The end of the log was cut off, or this is another log.`;
    noteFault(state, { kind: "cut_off", seq: null, id: null, message });
    return "broken";
  }
  return kept.length > 0 ? "held" : "pruned";
}
