import { type ReactElement, useId, useState } from "react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Dialog, DialogClose, DialogContent } from "@/components/ui/dialog";
import { Textarea } from "@/components/ui/textarea";
import type { Verdict } from "./approval-actions";
import { KIND_WORDS, requestTitle } from "./request-words";
import { type DecisionOptions, useDecision } from "./use-decision";

const VERBS: Record<Verdict, string> = { approve: "Approve", reject: "Reject", withdraw: "Withdraw" };

export function DecisionDialog({ onCancel, ...options }: DecisionOptions & { onCancel(): void }): ReactElement {
  const { request, verdict } = options;
  const decision = useDecision(options);
  const [comment, setComment] = useState("");
  const id = useId();
  const isApproval = verdict === "approve";
  const effect = isApproval ? KIND_WORDS[request.kind].effect : "Nothing is changed, and the request is closed.";
  return (
    <Dialog open onOpenChange={() => decision.isBusy || onCancel()}>
      <DialogContent
        role="alertdialog"
        title={`${VERBS[verdict]} this request?`}
        description={`${requestTitle(request)}. ${effect}`}
        // The second half of a double click on the button that opened it must neither close it nor confirm it.
        onInteractOutside={(event) => event.preventDefault()}
        footer={
          <>
            <DialogClose asChild>
              <Button>Cancel</Button>
            </DialogClose>
            <Button
              variant={isApproval && request.kind === "delete" ? "danger" : "primary"}
              busy={decision.isBusy}
              onClick={(event) => event.detail > 1 || decision.send(comment)}
            >
              {VERBS[verdict]}
            </Button>
          </>
        }
      >
        <div className="flex flex-col gap-1">
          <label htmlFor={id} className="font-medium">
            Comment <span className="font-normal text-faint">(optional)</span>
          </label>
          <Textarea
            id={id}
            value={comment}
            aria-describedby={`${id}-note`}
            onChange={(event) => setComment(event.target.value)}
          />
          <p id={`${id}-note`} className="text-faint text-xs">
            Shown with the request, and stored in the audit log.
          </p>
          {decision.failure && (
            <Banner tone="danger" className="mt-2">
              {decision.failure}
            </Banner>
          )}
        </div>
      </DialogContent>
    </Dialog>
  );
}
