import { FileQuestion } from "lucide-react";
import type { ReactElement } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export function PageNotFound(): ReactElement {
  return (
    <EmptyState
      icon={FileQuestion}
      title="Page not found"
      heading="h1"
      actions={<ButtonLink href="/">Go to the overview</ButtonLink>}
    >
      There is nothing at this address. Check it for a typing mistake.
    </EmptyState>
  );
}
