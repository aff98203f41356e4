import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { consoleBackend } from "@/lib/console/backend";
import type { OwnAccount } from "@/lib/wire/sign-in";

export async function requireOwnAccount(): Promise<OwnAccount> {
  return (await consoleBackend().ownAccount(new Headers(await headers()))) ?? redirect("/login");
}
