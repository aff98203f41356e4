import dynamic from "next/dynamic";
import { type ReactElement, type ReactNode, useState } from "react";
import { useIsViewingAs } from "@/components/shell/view-as-context";
import { type RevealAsk, RevealContext } from "./reveal-context";

const RevealDialog = dynamic(() => import("./reveal-dialog").then((module) => module.RevealDialog));

export interface RevealedRecord {
  model: string;
  recordKey: string;
  /** The operator's, for signing in again. */
  email: string;
}

/** The dialog stands outside the record's form, so that a revealed value has no way into the draft. */
export function RevealProvider({ children, ...record }: RevealedRecord & { children: ReactNode }): ReactElement {
  const [ask, setAsk] = useState<RevealAsk>();
  const isPreview = useIsViewingAs();
  return (
    <>
      <RevealContext value={isPreview ? undefined : setAsk}>{children}</RevealContext>
      {ask && <RevealDialog {...record} ask={ask} onClose={() => setAsk(undefined)} />}
    </>
  );
}
