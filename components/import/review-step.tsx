import { type ReactElement, useRef, useState } from "react";
import { ReasonField } from "@/components/form/save/reason-field";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { counted } from "@/lib/views/labels";
import type { ImportOutcome, ImportReply } from "@/lib/wire/imports";
import type { ModelDescription } from "@/lib/wire/models";
import { countsInWords } from "./count-words";
import { OutcomeTabs } from "./outcome-tabs";
import { StepFooter } from "./step-footer";
import { StepHeading } from "./step-heading";
import type { Import } from "./use-import";

export interface ReviewStepProps {
  model: ModelDescription;
  work: Import;
  reply: ImportReply;
  outcome: ImportOutcome;
}

export function ReviewStep({ model, work, reply, outcome }: ReviewStepProps): ReactElement {
  const { counts, needs_approval } = outcome;
  const { running, failure } = work;
  const [reason, setReason] = useState("");
  const [wasTried, setTried] = useState(false);
  const reasonInput = useRef<HTMLInputElement>(null);
  const lacksReason = model.require_reason && reason.trim() === "";
  const writes = counts.created + counts.changed;
  const mayCommit = counts.refused === 0 && writes > 0;
  const leftOut = reply.layout.columns.filter(({ field }) => field === null).map(({ id }) => id);

  function commit(): void {
    setTried(true);
    if (lacksReason) reasonInput.current?.focus();
    else work.commit(reason);
  }
  const next =
    mayCommit && !failure?.needsDryRun && running?.mode !== "dry_run"
      ? { label: needs_approval ? "Ask for approval" : `Import ${counted(writes, "row")}`, act: commit }
      : { label: "Check again", act: work.dryRun };

  return (
    <>
      <div key={`heading ${outcome.plan}`}>
        <StepHeading>What would change</StepHeading>
        <p className="text-muted">{countsInWords(counts) || "The file has no rows"}. Nothing has changed yet.</p>
      </div>
      {counts.refused > 0 && (
        <Banner tone="danger" title={`${counted(counts.refused, "row")} can’t be imported, so none will be`}>
          Correct the file and choose it again, or go back and leave a column out.
        </Banner>
      )}
      {counts.refused === 0 && writes === 0 && <Banner>There is nothing to import.</Banner>}
      {leftOut.length > 0 && <Banner tone="warning">Columns that are left out: {leftOut.join(", ")}.</Banner>}
      {mayCommit && needs_approval && <Banner>Someone else must approve this import, as one request.</Banner>}
      <OutcomeTabs key={`${outcome.plan} ${counts.refused}`} model={model} fields={reply.fields} outcome={outcome} />
      {mayCommit && (
        <div className="max-w-lg">
          <ReasonField
            ref={reasonInput}
            isRequired={model.require_reason}
            value={reason}
            error={wasTried && lacksReason ? "Your role must give a reason." : undefined}
            onChange={setReason}
          />
        </div>
      )}
      <StepFooter work={work}>
        <Button variant="primary" busy={running !== undefined} onClick={next.act}>
          {next.label}
        </Button>
        {!running && <Button onClick={work.backToColumns}>Back to the columns</Button>}
      </StepFooter>
    </>
  );
}
