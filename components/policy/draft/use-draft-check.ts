import { useEffect, useState } from "react";
import type { ApiError } from "@/components/api/api-error";
import { type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import { stringifyJson } from "@/lib/views/json-text";
import { DRAFT_TOO_LARGE, type DraftCheck, isTooLargeForDraft } from "@/lib/wire/drafts";

const PAUSE_MS = 400;

export interface CheckState {
  /** While `isStale`, that of an earlier text. */
  check: DraftCheck | undefined;
  /** The text that `check` is about. */
  checkedText: string;
  isStale: boolean;
  error: ApiError | undefined;
  reload(): void;
}

const TOO_LARGE: Omit<DraftCheck, "version"> = { faults: [{ line: null, message: DRAFT_TOO_LARGE }], impact: null };

/** Has the server check the draft against the policy of this version, whenever typing pauses. */
export function useDraftCheck(action: BoundAction, text: string, version: string): CheckState {
  const [settledText, setSettledText] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettledText(text), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);

  // Next.js would refuse a very large body with no word of why.
  const send: BoundAction = async (input) =>
    isTooLargeForDraft(settledText) ? stringifyJson({ data: { ...TOO_LARGE, version } }) : action(input);
  const query = useActionQuery<DraftCheck>(`draft check ${version}`, send, { draft: settledText });
  const isStale = !query.error && (query.isStale || !query.data || settledText !== text);
  const [checkedText, setCheckedText] = useState(text);
  if (query.data && !query.isStale && checkedText !== settledText) setCheckedText(settledText);
  return { check: query.data, checkedText, isStale, error: query.error, reload: query.reload };
}
