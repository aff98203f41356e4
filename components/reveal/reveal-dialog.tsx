import { Copy } from "lucide-react";
import { type ReactElement, useId } from "react";
import { pagePaths } from "@/components/api/paths";
import { ReasonField } from "@/components/form/save/reason-field";
import { SignInAgain } from "@/components/form/save/sign-in-again";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { copyText } from "@/components/ui/copy-text";
import { Dialog, DialogClose, DialogContent, type DialogContentProps } from "@/components/ui/dialog";
import { Link } from "@/components/ui/link";
import { valueText } from "@/components/values/format";
import type { RevealAsk } from "./reveal-context";
import type { RevealedRecord } from "./reveal-provider";
import { RevealedValue } from "./revealed-value";
import { useReveal } from "./use-reveal";

interface RevealDialogProps extends RevealedRecord {
  ask: RevealAsk;
  onClose(): void;
}

type Step = Pick<DialogContentProps, "title" | "description" | "footer" | "children">;

/** Asks for a reason, then shows the value for a while, or says that the request waits for approval. */
export function RevealDialog({ ask, onClose, ...record }: RevealDialogProps): ReactElement {
  const reveal = useReveal(record, ask.field);
  const { revealed, requested, failure, write } = reveal;
  const formId = useId();
  const needsApproval = ask.permission === "require_approval";
  const closeButton = (words: string): ReactElement => (
    <DialogClose asChild>
      <Button>{words}</Button>
    </DialogClose>
  );

  const shown: Step | undefined = revealed && {
    title: ask.label,
    description: "The audit log records that you saw it.",
    children: <RevealedValue ask={ask} revealed={revealed} onEnd={onClose} />,
    footer: (
      <>
        {revealed.value !== null && (
          <Button onClick={() => copyText(valueText(revealed.value))}>
            <Copy className="size-3.5" />
            Copy
          </Button>
        )}
        {closeButton("Hide now")}
      </>
    ),
  };
  const waiting: Step | undefined = requested && {
    title: `Reveal ${ask.label}`,
    children: (
      <Banner role="status" title="Waiting for approval">
        Once someone has approved your request, press Reveal again. The value then shows once.{" "}
        <Link href={pagePaths.request(requested.id)} className="underline underline-offset-2">
          View request
        </Link>
      </Banner>
    ),
    footer: closeButton("Done"),
  };
  const asking: Step = {
    title: `Reveal ${ask.label}`,
    description: needsApproval
      ? "This value needs someone else's approval. If you have it, the value shows now, once. If not, this asks for it."
      : "You will see this one value for a short time.",
    children: (
      <form
        id={formId}
        className="flex flex-col gap-3"
        onSubmit={(event) => {
          event.preventDefault();
          void reveal.confirm();
        }}
      >
        <ReasonField
          isRequired
          note="Stored in the audit log, with your name and the time."
          value={reveal.reason}
          error={reveal.reasonError}
          onChange={reveal.setReason}
        />
        {failure && (
          <Banner tone="danger" title="Not revealed">
            {failure.message}
          </Banner>
        )}
      </form>
    ),
    footer: (
      <>
        {closeButton("Cancel")}
        <Button type="submit" form={formId} variant="primary" busy={write.isBusy}>
          {needsApproval ? "Continue" : "Reveal"}
        </Button>
      </>
    ),
  };

  return (
    <Dialog open onOpenChange={() => write.isBusy || onClose()}>
      {/* A stray click must not throw away a value that may have been approved for one showing. */}
      <DialogContent {...(shown ?? waiting ?? asking)} onInteractOutside={(event) => event.preventDefault()} />
      <SignInAgain write={write} email={record.email} />
    </Dialog>
  );
}
