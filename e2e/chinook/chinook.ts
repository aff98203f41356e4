import { wordsOf } from "../../lib/views/labels.ts";
import { createChinook, ENGINES, hasChinook } from "../../test/support/databases.ts";
import { type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";

export const ADMIN = "admin@example.com";

/** Each table's rows, and what its first record is called. */
export const TABLES = {
  Album: [347, "For Those About To Rock We Salute You"],
  Artist: [275, "AC/DC"],
  Customer: [59, "Luís Gonçalves"],
  Employee: [8, "Andrew Adams"],
  Genre: [25, "Rock"],
  Invoice: [412, "1"],
  InvoiceLine: [2240, "1"],
  MediaType: [5, "MPEG audio file"],
  Playlist: [18, "Music"],
  PlaylistTrack: [8715, "1"],
  Track: [3503, "For Those About To Rock (We Salute You)"],
} as const;

export interface Chinook {
  louver: RunningLouver;
  /** A name as this engine's Chinook spells it: `support_rep_id` in PostgreSQL, `SupportRepId` elsewhere. */
  name(sqliteName: string): string;
}

/** Runs a suite on each engine, against a server on a copy of Chinook that `louver init` set up. */
export function onChinook(suite: (chinook: Chinook) => void) {
  for (const engine of ENGINES) {
    test.describe(`Chinook on ${engine}${hasChinook ? "" : " (skipped: set LOUVER_TEST_CHINOOK to run it)"}`, () => {
      test.skip(!hasChinook, "LOUVER_TEST_CHINOOK does not name a folder with the Chinook sample database.");
      const chinook = { name: (name) => (engine === "postgres" ? wordsOf(name).join("_") : name) } as Chinook;
      test.beforeAll(async () => {
        const users = [{ email: ADMIN, roles: ["admin", "viewer"] }];
        chinook.louver = await startLouver({ database: await createChinook(engine), users });
      });
      test.afterAll(() => chinook.louver?.stop());
      suite(chinook);
    });
  }
}
