import type { Database, Session } from "../../db/database.ts";
import { type SealMark, START_OF_CHAIN } from "./seal.ts";
import type { Signer } from "./signer.ts";

/** A signed statement that records before `cutoff` are gone, and the seals through `anchor` with them. */
export interface Prune {
  number: number;
  cutoff: string;
  anchor: SealMark;
}

export const NEVER_PRUNED: Prune = { number: 0, cutoff: "", anchor: START_OF_CHAIN };

export class PruneTable {
  private readonly database: Database;
  private readonly signer: Signer;
  private readonly table: string;

  constructor(database: Database, signer: Signer) {
    this.database = database;
    this.signer = signer;
    this.table = database.dialect.stateTable("audit_prunes");
  }

  async add(session: Session, prune: Prune): Promise<void> {
    const { number, cutoff, anchor } = prune;
    const row = {
      number: BigInt(number),
      cutoff,
      through_seal: BigInt(anchor.number),
      seal_signature: anchor.signature,
      signature: this.signatureOf(prune),
    };
    await session.execute(this.database.builder.insertInto(this.table).values(row));
  }

  /** The newest whose signature holds, under the highest number that any has. A forged one excuses nothing. */
  async last(): Promise<Prune> {
    const query = this.database.builder.selectFrom(this.table).selectAll().orderBy("number", "desc").limit(100);
    const { rows } = await this.database.execute(query);
    const signed = rows
      .map(({ number, cutoff, through_seal, seal_signature }) => ({
        number: Number(number),
        cutoff: String(cutoff),
        anchor: { number: Number(through_seal), signature: String(seal_signature) },
      }))
      .find((prune, at) => this.signatureOf(prune) === rows[at]?.signature);
    return { ...(signed ?? NEVER_PRUNED), number: Number(rows[0]?.number ?? 0) };
  }

  private signatureOf({ number, cutoff, anchor }: Prune): string {
    return this.signer.sign("prune", [number, cutoff, anchor.number, anchor.signature].join(" "));
  }
}
