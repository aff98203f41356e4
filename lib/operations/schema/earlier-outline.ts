import type { Database } from "../../db/database.ts";
import { DatabaseFault } from "../../db/fault.ts";
import { newerFormatProblem } from "../../db/state/migrate.ts";
import type { Outline } from "../../policy/drift/outline.ts";
import { versionOf } from "../../policy/load-policy.ts";
import type { PolicySource } from "../../policy/policy.ts";
import { SetupError } from "../../wire/errors.ts";
import { OutlineStore } from "./outline-store.ts";

/** What a policy fitted before this process started. It is asked before migrating, and creates nothing. */
export async function earlierOutline(state: Database, source: PolicySource): Promise<Outline | undefined> {
  try {
    const problem = await newerFormatProblem(state);
    if (problem) throw new SetupError(problem);
    const store = new OutlineStore(state);
    return (await store.exists()) ? (await store.find(versionOf(source)))?.outline : undefined;
  } catch (error) {
    // Migrating meets the same refusal, and says what to grant.
    if (error instanceof DatabaseFault && error.kind === "privilege") return undefined;
    throw error;
  }
}
