"use server";

import { headers } from "next/headers";
import type { ConsoleActionName } from "@/lib/console/actions";
import { consoleBackend } from "@/lib/console/backend";

/**
 * The console's server action, also called by server components. Anyone can POST to it: the backend checks the caller.
 * Takes JSON text, and gives `{ data }` or `{ error }` as JSON text.
 */
export async function runAction(name: ConsoleActionName, inputJson: string): Promise<string> {
  const requestHeaders = new Headers(await headers());
  return consoleBackend().run(name, requestHeaders, inputJson);
}
