import { type ReactElement, type Ref, useId } from "react";
import { Input } from "@/components/ui/input";

interface ReasonFieldProps {
  isRequired: boolean;
  value: string;
  error: string | undefined;
  /** What becomes of the reason. */
  note?: string;
  ref?: Ref<HTMLInputElement>;
  onChange(reason: string): void;
}

export function ReasonField({ isRequired, value, error, note, ref, onChange }: ReasonFieldProps): ReactElement {
  const id = useId();
  return (
    <div className="flex flex-col gap-1">
      <label htmlFor={id} className="font-medium">
        Reason{!isRequired && <span className="font-normal text-faint"> (optional)</span>}
      </label>
      <Input
        id={id}
        value={value}
        ref={ref}
        autoComplete="off"
        aria-required={isRequired}
        aria-invalid={error !== undefined}
        aria-describedby={`${id}-note`}
        onChange={(event) => onChange(event.target.value)}
      />
      <p id={`${id}-note`} aria-live="polite" className={`text-xs ${error ? "text-danger-ink" : "text-faint"}`}>
        {error ?? note ?? "Stored in the audit log with this change."}
      </p>
    </div>
  );
}
