import type { Metadata } from "next";
import type { ReactElement } from "react";
import { requireOwnAccount } from "@/app/server/own-account";
import { requireViewer } from "@/app/server/viewer";
import { AccountScreen } from "@/components/account/account-screen";

export const metadata: Metadata = { title: "Your account" };

export default async function AccountPage(): Promise<ReactElement> {
  const { view_as } = await requireViewer();
  return <AccountScreen account={await requireOwnAccount()} isPreviewing={view_as !== undefined} />;
}
