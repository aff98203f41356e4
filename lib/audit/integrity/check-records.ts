import type { CellRow } from "../../db/database.ts";
import { type Findings, MOST_FAULTS, noteFault, noteRecordFault } from "./findings.ts";
import type { Ledger } from "./ledger.ts";
import type { Prune } from "./prune-table.ts";
import { citationOf, type Gap, isInGaps, type Member, type SealBody } from "./seal.ts";

export interface RecordProgress extends Findings {
  /** The last record checked. Null before the first. */
  seq: number | null;
  /** Genuine records met in a gap, which a later seal has yet to list. */
  late: [seq: number, id: string][];
  /** The last seal that a record cited and that was looked up. */
  cited: string;
}

/** Checks records against their own signatures and against the seals that list them. */
export class RecordChecker {
  private readonly ledger: Ledger;
  private readonly prune: Prune;
  private readonly state: RecordProgress;
  private readonly citations = new Set<string>();
  private rows: CellRow[] = [];

  constructor(ledger: Ledger, prune: Prune, state: RecordProgress) {
    this.ledger = ledger;
    this.prune = prune;
    this.state = state;
  }

  /** Spares a lookup for the records that cite this seal. */
  trust(citation: string): void {
    if (this.citations.size > 5000) this.citations.clear();
    this.citations.add(citation);
  }

  async checkSeal(seal: SealBody): Promise<void> {
    const { state } = this;
    // Only a broken chain leaves records between two seals, and that has been reported.
    await this.checkUnlisted(seal.after, seal.number === 1);
    const checkedBefore = state.seq ?? 0;
    for (const member of seal.members.filter(([seq]) => seq <= seal.after)) await this.checkLate(member);

    const expected = seal.members.filter(([seq]) => seq > Math.max(seal.after, checkedBefore));
    const skipped = this.ledger.neverSkips ? seal.gaps.filter(([first]) => first > seal.after) : [];
    for (const [first] of skipped) noteRecordFault(state, "removed", first, null, " before it was sealed");
    for (let row = await this.nextRow(seal.through); row; row = await this.nextRow(seal.through)) {
      const seq = Number(row.seq);
      while (expected[0] && expected[0][0] < seq) await this.checkMember(expected.shift() as Member, undefined);
      if (expected[0]?.[0] === seq) await this.checkMember(expected.shift() as Member, row);
      else await this.checkStray(row, this.ledger.neverSkips ? [] : seal.gaps);
    }
    for (const member of expected) await this.checkMember(member, undefined);
    state.seq = Math.max(state.seq ?? 0, seal.through);
  }

  /** Rows read ahead may lack a record that a seal which is read later lists. */
  forgetRowsReadAhead(): void {
    this.rows = [];
  }

  /** Records that no sound seal covers can be checked only against their own signatures. */
  async checkUnlisted(through: number, mustNotExist = false, most = Number.POSITIVE_INFINITY): Promise<void> {
    let count = 0;
    for (let row = await this.nextRow(through); row; row = count < most ? await this.nextRow(through) : undefined) {
      count += 1;
      if (mustNotExist) await this.checkStray(row, []);
      else await this.checkSignature(row);
    }
  }

  /** `openGaps` are the last seal's. */
  finish(openGaps: Gap[]): void {
    for (const [seq, id] of this.state.late)
      if (!isInGaps(openGaps, seq)) noteRecordFault(this.state, "inserted", seq, id);
  }

  private async nextRow(through: number): Promise<CellRow | undefined> {
    if (this.rows.length === 0) this.rows = (await this.ledger.records.rowsAfter(this.state.seq)).reverse();
    const row = this.rows.at(-1);
    if (!row || Number(row.seq) > through) return undefined;
    this.state.seq = Number(row.seq);
    this.state.records += 1;
    return this.rows.pop();
  }

  private async checkLate(member: Member): Promise<void> {
    const [seq, id] = member;
    const others = this.state.late.filter(([lateSeq, lateId]) => lateSeq !== seq || lateId !== id);
    if (others.length === this.state.late.length) await this.checkMember(member, await this.ledger.records.rowAt(seq));
    this.state.late = others;
  }

  private async checkMember([seq, id, time]: Member, row: CellRow | undefined): Promise<void> {
    if (row && String(row.id) === id) return void (await this.checkSignature(row));
    if (time < Date.parse(this.prune.cutoff)) return row && this.checkStray(row, []);
    const place = this.state.faults.length < MOST_FAULTS ? await this.ledger.records.placeOf(id) : undefined;
    if (place !== undefined) noteRecordFault(this.state, "reordered", seq, id, ` to seq ${place}`);
    else noteRecordFault(this.state, row && this.ledger.signer.faultIn(row) ? "edited" : "removed", seq, id);
  }

  /** A row where the seal has none. */
  private async checkStray(row: CellRow, gaps: Gap[]): Promise<void> {
    const [seq, id] = [Number(row.seq), String(row.id)];
    if (!(await this.checkSignature(row)) || String(row.timestamp) < this.prune.cutoff) return;
    if (isInGaps(gaps, seq) && this.state.late.length < 1000) this.state.late.push([seq, id]);
    else noteRecordFault(this.state, "reordered", seq, id, ", or copied to this one");
  }

  private async checkSignature(row: CellRow): Promise<boolean> {
    const fault = this.ledger.signer.faultIn(row);
    if (fault) {
      noteRecordFault(this.state, fault, Number(row.seq), String(row.id));
      return false;
    }
    const citation = String(row.seal_seen);
    if (citation !== this.state.cited && !this.citations.has(citation)) await this.checkCitation(citation, row);
    return true;
  }

  private async checkCitation(citation: string, row: CellRow): Promise<void> {
    this.state.cited = citation;
    const number = Number.parseInt(citation, 10);
    if (number <= this.prune.anchor.number) return;
    const seal = await this.ledger.seals.find(number);
    if (seal && citationOf(seal) === citation) return;
    const message = `Record ${row.id} (seq ${row.seq}) was written after seal ${number}, which has since been removed or replaced. Records before it may be missing.`;
    noteFault(this.state, { kind: "seal", seq: String(row.seq), id: String(row.id), message });
  }
}
