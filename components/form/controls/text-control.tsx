import clsx from "clsx";
import type { ChangeEvent, KeyboardEvent, ReactElement } from "react";
import { Textarea } from "@/components/ui/textarea";
import { wordsOf } from "@/lib/views/labels";
import { asShown, keepLineEnds } from "../draft/line-ends";
import type { ControlProps } from "./control";
import { ControlFrame } from "./control-frame";

const PROSE_WORDS = new Set([
  "bio",
  "body",
  "comment",
  "comments",
  "content",
  "description",
  "message",
  "note",
  "notes",
]);
const LONG_LIMIT = 500;
const LONG_VALUE = 120;

/** Short text is a text area too, of one line, since an `<input>` drops the line breaks of what it is given. */
export function TextControl({ spec, text, startText, marker, input, onChange }: ControlProps): ReactElement {
  const shown = asShown(text ?? "");
  const isLong = isProse(spec, startText ?? "") || shown.includes("\n");

  const change = ({ target }: ChangeEvent<HTMLTextAreaElement>): void => {
    if (startText !== null && target.value === asShown(startText)) onChange(startText);
    // With no line end left in the text, new lines follow the stored text's.
    else if (shown.includes("\n")) onChange(keepLineEnds(text ?? "", target.value, target.selectionEnd));
    else onChange(keepLineEnds(startText ?? "", target.value));
  };
  const submitOnEnter = (event: KeyboardEvent<HTMLTextAreaElement>): void => {
    if (isLong || event.key !== "Enter" || event.shiftKey || event.nativeEvent.isComposing) return;
    event.preventDefault();
    event.currentTarget.form?.requestSubmit();
  };

  return (
    <ControlFrame marker={marker}>
      <Textarea
        {...input}
        value={shown}
        rows={isLong ? 4 : 1}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={isLong}
        className={clsx(
          "field-sizing-content max-h-96",
          isLong ? "min-h-20" : "min-h-8 resize-none",
          spec.type.kind === "other" && "font-mono",
        )}
        onChange={change}
        onKeyDown={submitOnEnter}
      />
    </ControlFrame>
  );
}

function isProse({ name, type }: ControlProps["spec"], stored: string): boolean {
  if (stored.length > LONG_VALUE || /[\r\n]/.test(stored)) return true;
  if (type.kind !== "text") return false;
  return type.max_length === undefined ? PROSE_WORDS.has(wordsOf(name).at(-1) ?? "") : type.max_length > LONG_LIMIT;
}
