import clsx from "clsx";
import { type ReactElement, useId } from "react";

export interface LabelledProps {
  label: string;
  className?: string;
  /** Renders the control, which must take the id. */
  children(id: string): ReactElement;
}

export function Labelled({ label, className, children }: LabelledProps): ReactElement {
  const id = useId();
  return (
    <div className={clsx("flex min-w-0 flex-col gap-1", className)}>
      <label htmlFor={id} className="truncate font-medium text-muted text-xs">
        {label}
      </label>
      {children(id)}
    </div>
  );
}
