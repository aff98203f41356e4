import { Construction } from "lucide-react";
import type { ReactElement } from "react";
import { EmptyState } from "@/components/ui/empty-state";

export function ModelClosed({ message }: { message: string }): ReactElement {
  return (
    <EmptyState icon={Construction} title="Closed for now" heading="h1">
      {message}
    </EmptyState>
  );
}
