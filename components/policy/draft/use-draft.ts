import { useEffect, useState } from "react";
import type { DraftBase } from "@/lib/wire/drafts";
import { editableText } from "./draft-file";
import { draftKey, readDraft, type StoredDraft, writeDraft } from "./stored-draft";

export interface Draft {
  text: string;
  isEdited: boolean;
  /** True when the policy in force is not the one that the draft was begun from. */
  isBehind: boolean;
  /** False when the browser would not store it. */
  isKept: boolean;
  edit(text: string): void;
  reset(): void;
  /** Notes that the author knows of the policy now in force. */
  acceptBase(): void;
}

/** Until it is edited, and again once the file has caught up with it, a draft follows the file. */
export function useDraft(email: string, base: DraftBase): Draft {
  const key = draftKey(email);
  const [stored, setStored] = useState(() => readDraft(key));
  const [isKept, setIsKept] = useState(true);
  const fileText = editableText(base);
  const store = (draft: StoredDraft | null): void => {
    setStored(draft);
    setIsKept(writeDraft(key, draft));
  };

  // Two tabs show one draft, so that neither overwrites the other's work.
  useEffect(() => {
    const follow = (event: StorageEvent): void => {
      if (event.key === key) setStored(readDraft(key));
    };
    addEventListener("storage", follow);
    return () => removeEventListener("storage", follow);
  }, [key]);

  const isInForce = stored?.text === fileText;
  useEffect(() => {
    if (!isInForce) return;
    setStored(null);
    writeDraft(key, null);
  }, [key, isInForce]);

  const draft = isInForce ? null : stored;
  return {
    text: draft?.text ?? fileText,
    isEdited: draft !== null,
    isBehind: draft !== null && draft.base !== base.version,
    isKept,
    edit: (text) => store(text === fileText ? null : { text, base: draft?.base ?? base.version }),
    reset: () => store(null),
    acceptBase: () => store(draft && { ...draft, base: base.version }),
  };
}
