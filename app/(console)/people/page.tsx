import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactElement } from "react";
import { PEOPLE_ACTIONS } from "@/app/server/people-actions";
import { refusalOf } from "@/app/server/refusal";
import { requireViewer } from "@/app/server/viewer";
import { PeopleScreen } from "@/components/people/people-screen";
import { NoAccess } from "@/components/shell/no-access";
import { consoleBackend } from "@/lib/console/backend";

export const metadata: Metadata = { title: "People" };

export default async function PeoplePage(): Promise<ReactElement> {
  const { sections } = await requireViewer();
  if (!sections.includes("people")) return <NoAccess message={await refusalOf("listPeople")} />;
  const { takes_passwords } = await consoleBackend().signInOptions(new Headers(await headers()));
  return <PeopleScreen actions={PEOPLE_ACTIONS} takesPasswords={takes_passwords} />;
}
