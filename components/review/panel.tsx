import { type ReactElement, type ReactNode, useId } from "react";
import { Card } from "@/components/ui/card";

export interface PanelProps {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}

export function Panel({ title, actions, children }: PanelProps): ReactElement {
  const id = useId();
  return (
    <Card role="region" aria-labelledby={id} className="min-w-0 overflow-hidden">
      <div className="flex min-h-10 items-center justify-between gap-3 border-b px-4">
        <h2 id={id} className="font-semibold">
          {title}
        </h2>
        {actions}
      </div>
      {children}
    </Card>
  );
}
