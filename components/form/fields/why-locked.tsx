import { Lock } from "lucide-react";
import type { ReactElement } from "react";
import { Explained } from "@/components/ui/tooltip";

export function WhyLocked({ label, reason }: { label: string; reason: string }): ReactElement {
  return (
    <Explained explanation={reason} className="grid size-6 place-items-center rounded-md text-faint">
      <Lock className="size-3.5" />
      <span className="sr-only">Why {label} is read-only</span>
    </Explained>
  );
}
