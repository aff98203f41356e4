import type { ReactElement } from "react";
import { Skeleton } from "@/components/ui/skeleton";

const WIDTHS = ["w-2/3", "w-1/2", "w-5/6", "w-3/5", "w-3/4"];
const ROWS = Array.from({ length: 10 }, (_, row) => row);

export function ListLoading(): ReactElement {
  return (
    <div role="status" aria-label="Loading records">
      <div className="h-9 border-b bg-subtle" />
      {ROWS.map((row) => (
        <div key={row} className="grid h-9 grid-cols-5 items-center gap-4 border-b px-4 sm:px-6">
          {WIDTHS.map((width, column) => (
            <Skeleton key={width} className={`h-2.5 ${WIDTHS[(row * 2 + column) % WIDTHS.length]}`} />
          ))}
        </div>
      ))}
    </div>
  );
}
