import type { ReactElement } from "react";
import { Skeleton } from "@/components/ui/skeleton";

const WIDTHS = ["w-11/12", "w-4/5", "w-full", "w-3/4", "w-5/6", "w-2/3"];

export function LoadingRows({ label }: { label: string }): ReactElement {
  return (
    <div role="status" aria-label={label} className="flex flex-col gap-5 p-5">
      {WIDTHS.map((width) => (
        <Skeleton key={width} className={`h-4 ${width}`} />
      ))}
    </div>
  );
}
