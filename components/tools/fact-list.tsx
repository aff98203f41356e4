import type { ReactElement, ReactNode } from "react";
import { Card } from "@/components/ui/card";

export function FactList({ facts }: { facts: [label: string, value: ReactNode][] }): ReactElement | null {
  if (facts.length === 0) return null;
  return (
    <Card>
      <dl className="divide-y">
        {facts.map(([label, value]) => (
          <div key={label} className="wrap-anywhere grid grid-cols-[minmax(0,1fr)_minmax(0,2fr)] gap-3 px-4 py-2">
            <dt className="text-muted">{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
