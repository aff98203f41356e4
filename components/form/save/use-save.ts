import { useState } from "react";
import { flushSync } from "react-dom";
import type { ApiError } from "@/components/api/api-error";
import { READ_ONLY_PREVIEW, useIsViewingAs } from "@/components/shell/view-as-context";
import type { Change } from "../draft/changes";
import type { DraftForm, Submission } from "../use-draft-form";
import { placeError } from "./place-error";
import { useWrite, type Write } from "./use-write";

export const REASON_NEEDED = "Give a reason. It goes in the audit log.";
const CHECK_THE_REQUESTS = "First look at your requests in another tab, in case this one was stored.";
const CHECK_THE_LIST = "First look at the list in another tab, in case the record was created.";

export interface SaveOptions {
  draft: DraftForm;
  purpose: "update" | "create";
  requireReason: boolean;
  /** The write becomes a request, and changes nothing by itself. */
  needsApproval: boolean;
  /** The create brings a deleted record back. */
  isRestore?: boolean;
  /** Resolves once the write has committed, or its request is stored. */
  send(submission: Submission, reason: string | undefined): Promise<void>;
  /** Returns true if it has dealt with the failure. */
  intercept?(error: ApiError, submission: Submission): boolean;
}

export interface Save extends Pick<SaveOptions, "purpose" | "requireReason" | "needsApproval" | "isRestore"> {
  write: Write;
  /** Why the last save failed. */
  failure: string | undefined;
  /** The changes under review, while the review is open. */
  reviewed: Change[] | undefined;
  reason: string;
  reasonError: string | undefined;
  setReason(reason: string): void;
  openReview(): Promise<void>;
  closeReview(): void;
  /** Saves, or first opens the review when a reason is still needed or an approver will want one. */
  submit(): Promise<void>;
  dismissFailure(): void;
  discard(): void;
}

/** The way from drafts to a committed write. On any failure the drafts stay as they are. */
export function useSave(options: SaveOptions): Save {
  const { draft, purpose, requireReason, needsApproval, isRestore, send, intercept } = options;
  const write = useWrite();
  const isPreview = useIsViewingAs();
  const [failure, setFailure] = useState<string>();
  const [reviewed, setReviewed] = useState<Change[]>();
  const [reason, setReason] = useState("");
  const [reasonError, setReasonError] = useState<string>();

  const prepare = async (): Promise<Submission | undefined> => {
    setFailure(undefined);
    const submission = await draft.actions.validate();
    return purpose === "update" && submission?.changes.length === 0 ? undefined : submission;
  };

  const showFailure = (error: ApiError, { changes }: Submission): void => {
    const placed = placeError(error, draft.fields);
    for (const fault of placed.byField) draft.form.setError(fault.field.id, fault.error);
    const first = placed.byField[0];
    setReasonError(placed.reason);
    // With no reply, the record may exist all the same, and a second try would make another.
    const isUncertain = purpose === "create" && error.code === "UNAVAILABLE";
    setFailure(
      isUncertain ? `${placed.summary} ${needsApproval ? CHECK_THE_REQUESTS : CHECK_THE_LIST}` : placed.summary,
    );
    // An open dialog would hold on to the focus.
    flushSync(() => setReviewed(placed.reason && !first ? changes : undefined));
    if (first) setTimeout(() => draft.form.setFocus(first.field.id));
  };

  const submit = async (): Promise<void> => {
    const submission = await prepare();
    if (!submission) return;
    if (isPreview) {
      setReviewed(undefined);
      return setFailure(READ_ONLY_PREVIEW);
    }
    if (requireReason && reason.trim() === "") {
      setReasonError(reviewed ? REASON_NEEDED : undefined);
      return setReviewed(submission.changes);
    }
    if (needsApproval && !reviewed) return setReviewed(submission.changes);
    const error = await write.run(async () => {
      await send(submission, reason.trim() || undefined);
      setReviewed(undefined);
      setReason("");
    });
    if (error && intercept?.(error, submission)) setReviewed(undefined);
    else if (error) showFailure(error, submission);
  };

  return {
    purpose,
    requireReason,
    needsApproval,
    isRestore,
    write,
    failure,
    reviewed,
    reason,
    reasonError,
    setReason(next) {
      setReason(next);
      setReasonError(undefined);
    },
    openReview: async () => setReviewed((await prepare())?.changes),
    closeReview: () => setReviewed(undefined),
    submit,
    dismissFailure: () => setFailure(undefined),
    discard() {
      draft.actions.discard();
      setFailure(undefined);
      setReason("");
    },
  };
}
