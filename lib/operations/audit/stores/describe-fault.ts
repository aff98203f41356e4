import { StoreFault } from "../../../audit/stores/call-store.ts";
import { SetupError } from "../../../wire/errors.ts";
import { describeForLog } from "../../safe-errors.ts";

/** For the server's log. A user's store may put anything in a message, so only a code such as `ENOSPC` is taken. */
export function describeStoreFault(store: string, error: unknown): Record<string, string | undefined> {
  if (error instanceof StoreFault || error instanceof SetupError) return { store, cause: error.message };
  const code = error instanceof Error && "code" in error ? String(error.code) : "";
  return { store, ...(/^\w{1,40}$/.test(code) && { code }), ...describeForLog(error) };
}
