import { type ReactElement, type ReactNode, useEffect, useRef } from "react";
import { ReasonField } from "@/components/form/save/reason-field";
import { REASON_IS_SHOWN } from "@/components/form/save/save-words";
import { Banner } from "@/components/ui/banner";
import type { ModelDescription } from "@/lib/wire/models";
import { BulkFailure } from "./bulk-failure";
import { countChanged, overCap } from "./bulk-words";
import type { BulkWrite } from "./use-bulk-write";

interface BulkConfirmationProps {
  id: string;
  description: ModelDescription;
  bulk: BulkWrite;
  onConfirm(): void;
  /** What would happen. */
  children?: ReactNode;
}

/** The last step of a bulk write. */
export function BulkConfirmation({ id, description, bulk, onConfirm, children }: BulkConfirmationProps): ReactElement {
  const { count, outdatedCount, reasonError, failure } = bulk;
  const notice = useRef<HTMLDivElement>(null);
  const reasonBox = useRef<HTMLInputElement>(null);
  // The focus leaves the button, so that a second press meant for the old count can't confirm the new one.
  useEffect(() => void (outdatedCount !== undefined && notice.current?.focus()), [outdatedCount]);
  useEffect(() => void (reasonError && reasonBox.current?.focus()), [reasonError]);
  return (
    <form
      id={id}
      className="flex flex-col gap-3"
      onKeyDown={(event) => event.repeat && event.key === "Enter" && event.preventDefault()}
      onSubmit={(event) => {
        event.preventDefault();
        onConfirm();
      }}
    >
      {outdatedCount !== undefined && (
        <Banner ref={notice} tabIndex={-1} role="alert" tone="warning" title="The count has changed">
          {countChanged(outdatedCount, count)} {!bulk.isOutOfBounds && "Confirm again to go ahead."}
        </Banner>
      )}
      {count > description.max_affected_rows && <Banner tone="danger">{overCap(description.max_affected_rows)}</Banner>}
      {failure && <BulkFailure description={description} error={failure} />}
      {children}
      <ReasonField
        ref={reasonBox}
        isRequired={bulk.needsReason}
        note={bulk.needsApproval ? REASON_IS_SHOWN : undefined}
        value={bulk.reason}
        error={reasonError}
        onChange={bulk.setReason}
      />
    </form>
  );
}
