import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { Banner } from "@/components/ui/banner";
import { Button, ButtonLink } from "@/components/ui/button";
import { counted } from "@/lib/views/labels";
import type { Approval } from "@/lib/wire/approvals";
import type { ImportCounts } from "@/lib/wire/imports";
import { countsInWords } from "./count-words";
import { StepHeading } from "./step-heading";

export interface DoneStepProps {
  model: string;
  counts: ImportCounts;
  approval: Approval | undefined;
  onAnother(): void;
}

export function DoneStep({ model, counts, approval, onAnother }: DoneStepProps): ReactElement {
  return (
    <>
      <Banner tone={approval ? "accent" : "success"}>
        <StepHeading>
          {approval ? "Sent for approval" : `Imported ${counted(counts.created + counts.changed, "row")}`}
        </StepHeading>
        {approval
          ? `Nothing has changed yet. Once it is approved: ${countsInWords(counts)}.`
          : `${countsInWords(counts)}.`}
      </Banner>
      <div className="flex flex-wrap gap-2">
        <ButtonLink variant="primary" href={approval ? pagePaths.request(approval.id) : pagePaths.list(model)}>
          {approval ? "View request" : "Back to the list"}
        </ButtonLink>
        <Button onClick={onAnother}>Import another file</Button>
      </div>
    </>
  );
}
