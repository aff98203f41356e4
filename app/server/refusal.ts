import { toApiError } from "@/components/api/api-error";
import { unwrapAction } from "@/components/api/api-fetch";
import type { ConsoleActionName } from "@/lib/console/actions";
import { runAction } from "./run-action";

/** The server's own words for why the caller may not use a section. Asking also puts the attempt on record. */
export async function refusalOf(action: ConsoleActionName): Promise<string> {
  const reply = await runAction(action, "{}");
  try {
    unwrapAction(reply);
    return "Your role has just changed. Reload the page.";
  } catch (error) {
    return toApiError(error).message;
  }
}
