import type { ReactElement } from "react";
import { Card } from "@/components/ui/card";
import type { Measures } from "@/lib/wire/audit-metrics";
import { FIGURES } from "./figures";

export function Headlines({ total }: { total: Measures }): ReactElement {
  return (
    <dl className="grid grid-cols-2 gap-3 lg:grid-cols-4">
      {FIGURES.map((figure) => (
        <Card key={figure.title} className="px-4 py-3">
          <dt className="text-muted">{figure.title}</dt>
          <dd className="font-semibold text-xl tabular-nums tracking-tight">{figure.text(figure.of(total))}</dd>
          <dd className="text-faint text-xs">{figure.note(total)}</dd>
        </Card>
      ))}
    </dl>
  );
}
