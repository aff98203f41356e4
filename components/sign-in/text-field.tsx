import { type ComponentProps, type ReactElement, useId } from "react";
import { Input } from "@/components/ui/input";

interface TextFieldProps extends ComponentProps<"input"> {
  label: string;
  hint?: string;
  /** Shown in place of the hint. */
  error?: string;
}

export function TextField({ label, hint, error, ...input }: TextFieldProps): ReactElement {
  const id = useId();
  const noteId = error || hint ? `${id}-note` : undefined;
  return (
    <div className="flex flex-col gap-1.5">
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      <Input id={id} aria-invalid={error ? true : undefined} aria-describedby={noteId} {...input} />
      {error && (
        <p id={noteId} role="alert" className="text-danger-ink text-xs">
          {error}
        </p>
      )}
      {!error && hint && (
        <p id={noteId} className="text-muted text-xs">
          {hint}
        </p>
      )}
    </div>
  );
}
