import type { Metadata } from "next";
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactElement } from "react";
import { requireOwnAccount } from "@/app/server/own-account";
import { EnrolScreen } from "@/components/account/enrol-screen";
import { consoleBackend } from "@/lib/console/backend";
import { localPath } from "@/lib/wire/local-path";

export const metadata: Metadata = { title: "Set up two-step sign-in" };

interface EnrolPageProps {
  searchParams: Promise<{ next?: string | string[] }>;
}

export default async function EnrolPage({ searchParams }: EnrolPageProps): Promise<ReactElement> {
  const next = localPath((await searchParams).next);
  const role = (await consoleBackend().viewer(new Headers(await headers())))?.awaits_totp;
  if (role === undefined) redirect(next);
  return <EnrolScreen account={await requireOwnAccount()} requiredBy={role} next={next} />;
}
