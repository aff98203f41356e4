import clsx from "clsx";
import type { ReactElement, ReactNode } from "react";
import type { FieldSpec } from "@/lib/views/field";

interface FieldRowProps {
  spec: FieldSpec;
  label: ReactNode;
  actions?: ReactNode;
  isChanged?: boolean;
  children: ReactNode;
}

/** Label, value and actions: side by side where there is room, and the value underneath where there is not. */
export function FieldRow({ spec, label, actions, isChanged, children }: FieldRowProps): ReactElement {
  return (
    <div
      data-field={spec.name}
      data-changed={isChanged || undefined}
      className={clsx(
        "grid @xl:grid-cols-[10.5rem_minmax(0,1fr)_3.25rem] grid-cols-[minmax(0,1fr)_auto] @xl:gap-x-3 px-4 py-2",
        "first:rounded-t-[7px] last:rounded-b-[7px]",
        isChanged && "bg-accent-soft/50 shadow-[inset_2px_0_var(--color-accent)]",
      )}
    >
      <div className="wrap-anywhere min-w-0 py-1.5 font-medium text-muted">{label}</div>
      <div className="@xl:col-span-1 col-span-2 @xl:col-start-2 @xl:row-start-1 row-start-2 min-w-0">
        {children}
        {spec.description && <p className="wrap-anywhere mt-1 text-faint text-xs">{spec.description}</p>}
      </div>
      <div className="@xl:col-start-3 col-start-2 row-start-1 flex h-8 items-center justify-end gap-0.5">{actions}</div>
    </div>
  );
}
