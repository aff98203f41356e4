import { type ComponentProps, type ReactElement, useState } from "react";
import { Input } from "@/components/ui/input";

export interface TextControlProps extends Omit<ComponentProps<"input">, "value"> {
  value: string;
  onCommit(text: string): void;
}

/** An input for a whole value, such as an email. Its text counts on Enter or on leaving it: half of one finds nothing. */
export function TextControl({ value, onCommit, ...rest }: TextControlProps): ReactElement {
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    if (draft !== undefined && draft.trim() !== value) onCommit(draft.trim());
    setDraft(undefined);
  };
  return (
    <Input
      autoComplete="off"
      spellCheck={false}
      {...rest}
      value={draft ?? value}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={commit}
      onKeyDown={(event) => event.key === "Enter" && commit()}
    />
  );
}
