import type { CellRow, Database } from "../../db/database.ts";
import type { Signer } from "./signer.ts";

/** A record as a seal lists it. Its time, in milliseconds, says whether a prune may have removed it. */
export type Member = [seq: number, id: string, time: number];
/** Numbers that were skipped. On PostgreSQL and MySQL, a slow transaction may yet commit a record under one of them. */
export type Gap = [first: number, last: number, noticedAt: number];

export interface SealBody {
  number: number;
  /** The signature of the seal before, which makes a chain of them. */
  previous: string;
  /** It covers the records after `after` and through `through`, and any that came late into an earlier gap. */
  after: number;
  through: number;
  members: Member[];
  /** Those still open. */
  gaps: Gap[];
}

export interface StoredSeal {
  number: number;
  signature: string;
  /** Undefined unless its signature holds. */
  body: SealBody | undefined;
}

/** Enough of a seal to know it again. */
export interface SealMark {
  number: number;
  signature: string;
}

export const START_OF_CHAIN: SealMark = { number: 0, signature: "" };

export function isInGaps(gaps: Gap[], seq: number): boolean {
  return gaps.some(([first, last]) => first <= seq && seq <= last);
}

/** What each record signs, so that the seals before it can't be dropped and made again without some record. */
export function citationOf({ number, signature }: SealMark): string {
  return `${number}:${signature.slice(0, 16)}`;
}

export class SealTable {
  private readonly database: Database;
  private readonly signer: Signer;
  private readonly table: string;

  constructor(database: Database, signer: Signer) {
    this.database = database;
    this.signer = signer;
    this.table = database.dialect.stateTable("audit_seals");
  }

  /** Throws a `unique` fault when another process has taken the number. */
  async add(body: SealBody): Promise<StoredSeal> {
    const text = JSON.stringify(body);
    const signature = this.signer.sign("seal", text);
    const row = { number: BigInt(body.number), body: text, signature };
    await this.database.execute(this.database.builder.insertInto(this.table).values(row));
    return { number: body.number, signature, body };
  }

  async after(number: number, most: number): Promise<StoredSeal[]> {
    const query = this.database.builder.selectFrom(this.table).selectAll().where("number", ">", BigInt(number));
    return (await this.database.execute(query.orderBy("number").limit(most))).rows.map((row) => this.read(row));
  }

  async find(number: number): Promise<StoredSeal | undefined> {
    const [next] = await this.after(number - 1, 1);
    return next?.number === number ? next : undefined;
  }

  async last(): Promise<StoredSeal | undefined> {
    const query = this.database.builder.selectFrom(this.table).selectAll().orderBy("number", "desc").limit(1);
    const [row] = (await this.database.execute(query)).rows;
    return row && this.read(row);
  }

  async removeThrough(number: number): Promise<void> {
    await this.database.execute(this.database.builder.deleteFrom(this.table).where("number", "<=", BigInt(number)));
  }

  private read(row: CellRow): StoredSeal {
    const [number, text, signature] = [Number(row.number), String(row.body), String(row.signature)];
    const body: SealBody | undefined = this.signer.sign("seal", text) === signature ? JSON.parse(text) : undefined;
    return { number, signature, body: body?.number === number ? body : undefined };
  }
}
