import clsx from "clsx";
import { type ReactElement, useEffect } from "react";
import { useFormState, useWatch } from "react-hook-form";
import { useLeaveGuard } from "@/components/shell/leave-guard";
import { READ_ONLY_PREVIEW, useIsViewingAs } from "@/components/shell/view-as-context";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { countChanged } from "../draft/changes";
import type { DraftForm } from "../use-draft-form";
import { checkFields } from "./place-error";
import { failureTitle, submitLabel } from "./save-words";
import type { Save } from "./use-save";

/** The one part of a form that follows every draft. */
export function SaveBar({ draft: { fields, form, seen }, save }: { draft: DraftForm; save: Save }): ReactElement {
  const count = countChanged(fields, useWatch({ control: form.control }), seen);
  const { errors } = useFormState({ control: form.control });
  const faulty = fields.filter(({ id }) => errors[id]);
  const isCreate = save.purpose === "create";
  const isIdle = !isCreate && count === 0;
  const isPreview = useIsViewingAs();
  useLeaveGuard(count > 0 && !isPreview);
  useEffect(() => {
    if (isIdle && save.failure) save.dismissFailure();
  }, [isIdle, save]);

  return (
    <div className="sticky bottom-0 z-20 -mx-1 flex flex-col gap-2 bg-linear-to-t from-60% from-canvas px-1 pt-4 pb-3">
      {save.failure && (
        <Banner tone="danger" title={failureTitle(save)}>
          {save.failure}
        </Banner>
      )}
      <div
        className={clsx(
          "flex items-center gap-2 rounded-lg border bg-surface py-2 pr-2 pl-4",
          count > 0 && "border-line-strong shadow-overlay",
        )}
      >
        <p role="status" className="min-w-0 flex-1 truncate">
          <span className={count === 0 ? "text-faint" : "font-medium"}>
            {isPreview ? READ_ONLY_PREVIEW : isCreate ? filled(count) : changed(count)}
          </span>
          {faulty.length > 0 && <span className="text-danger-ink max-sm:sr-only"> · {checkFields(faulty)}</span>}
        </p>
        {!isCreate && count > 0 && (
          <Button variant="ghost" onClick={save.discard}>
            Discard
          </Button>
        )}
        {/* A request always passes through the review. */}
        {!save.needsApproval && (
          <Button aria-disabled={isIdle || undefined} onClick={save.openReview}>
            Review
          </Button>
        )}
        <Button
          type="submit"
          variant="primary"
          busy={save.write.isBusy}
          aria-disabled={isIdle || isPreview || save.write.isBusy || undefined}
          aria-keyshortcuts="Control+S Meta+S"
          title="Ctrl+S or ⌘S"
        >
          {submitLabel(save)}
        </Button>
      </div>
    </div>
  );
}

function changed(count: number): string {
  return count === 1 ? "1 change" : `${count || "No"} changes`;
}

function filled(count: number): string {
  return count === 1 ? "1 field set" : `${count || "No"} fields set`;
}
