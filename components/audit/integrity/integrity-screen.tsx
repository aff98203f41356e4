"use client";

import { ShieldCheck } from "lucide-react";
import { parseAsBoolean, useQueryState } from "nuqs";
import { type ReactElement, useEffect, useState } from "react";
import { Labelled } from "@/components/review/labelled";
import { Panel } from "@/components/review/panel";
import type { BoundAction } from "@/components/review/use-action-query";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Page } from "@/components/ui/page";
import { Textarea } from "@/components/ui/textarea";
import { AuditHeader } from "../audit-header";
import { useVerification } from "./use-verification";
import { Verdict } from "./verdict";

export function IntegrityScreen({ action }: { action: BoundAction }): ReactElement {
  const { outcome, error, isRunning, start, stop } = useVerification(action);
  const [checkpoint, setCheckpoint] = useState("");
  const [startsAtOnce, setStartsAtOnce] = useQueryState("start", parseAsBoolean);
  // The Verify button on the log starts it once, on arrival.
  useEffect(() => {
    if (!startsAtOnce) return;
    void setStartsAtOnce(null);
    start("");
  }, []);

  return (
    <Page width="full">
      <AuditHeader tab="integrity" description="Proof that the records are as Louver wrote them." />
      <div className="flex max-w-3xl flex-col gap-4">
        <Panel title="Verify the log">
          <div className="flex flex-col gap-4 p-4">
            <p className="text-muted">
              Each record is signed as it is written, and chained into a seal moments later, under a key that is not in
              the database. Verifying finds a record that was edited, removed, inserted or moved. Given a checkpoint
              that you saved earlier and kept elsewhere, it also finds records cut off from the end.
            </p>
            <Labelled label="Checkpoint (optional)">
              {(id) => (
                <Textarea
                  id={id}
                  rows={3}
                  spellCheck={false}
                  placeholder="Paste the text of a saved checkpoint"
                  className="font-mono text-xs"
                  value={checkpoint}
                  onChange={(event) => setCheckpoint(event.target.value)}
                />
              )}
            </Labelled>
            <div className="flex flex-wrap items-center gap-3">
              <Button variant="primary" busy={isRunning} onClick={() => start(checkpoint)}>
                <ShieldCheck />
                Verify
              </Button>
              {isRunning && (
                <>
                  <progress
                    aria-label="Verified so far"
                    value={outcome?.progress}
                    className="h-1.5 w-40 accent-accent"
                  />
                  {outcome?.records != null && (
                    <span className="text-muted tabular-nums">{outcome.records.toLocaleString("en-US")} records</span>
                  )}
                  <Button onClick={stop}>Stop</Button>
                </>
              )}
            </div>
          </div>
        </Panel>
        <div role="status">{outcome && (!isRunning || outcome.faults.length > 0) && <Verdict outcome={outcome} />}</div>
        {error && (
          <Banner tone="danger" title="The log could not be verified">
            {error.message}
          </Banner>
        )}
      </div>
    </Page>
  );
}
