import { type Options, Parser } from "csv-parse";
import { MAX_ROW_SIZE } from "./faults.ts";

export interface ParsedRecord {
  record: string[];
  raw: string;
}

/** Keeps its records for the caller to take after each piece of text. */
export class RecordParser extends Parser {
  declare private readonly state: { record: string[]; expectedRecordLength: number };
  declare private readonly api: { __onRecord(push: unknown): unknown };
  readonly parsed: ParsedRecord[] = [];

  constructor(options: Options) {
    super({ ...options, raw: true, relax_column_count: true, relax_quotes: true, max_record_size: MAX_ROW_SIZE });
    // csv-parse builds a costly error, only to drop it, for each row that is not as wide as the first. Under a title
    // that is every row, and no option turns it off.
    const { api, state } = this;
    const onRecord = api.__onRecord;
    api.__onRecord = (push) => {
      state.expectedRecordLength = state.record.length;
      return onRecord.call(api, push);
    };
    // `feed` hands the error on.
    this.on("error", () => {});
  }

  /** How many fields the unfinished record has. */
  get openFields(): number {
    return this.state.record.length;
  }

  override push(record: ParsedRecord | null): boolean {
    if (record) this.parsed.push(record);
    return true;
  }

  /** Null ends the text. */
  feed(text: string | null): Promise<Error | null | undefined> {
    return new Promise((resolve) => (text === null ? this.end(resolve) : this.write(text, resolve)));
  }
}
