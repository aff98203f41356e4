import { CircleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export interface PageFailedProps {
  error: Error & { digest?: string };
}

/** A full reload, since it also mends a page left behind by an upgrade or by a change of roles. */
export function PageFailed({ error }: PageFailedProps): ReactElement {
  const isOutage = error.digest === "UNAVAILABLE";
  return (
    <EmptyState
      icon={CircleAlert}
      title={isOutage ? "The database is not answering" : "This page could not be shown"}
      heading="h1"
      actions={<Button onClick={() => location.reload()}>Reload the page</Button>}
    >
      <p>{isOutage ? "Reload the page in a moment." : "Reload it."} If that does not help, tell whoever runs Louver.</p>
      {error.digest && !isOutage && (
        <p className="mt-1">
          The server’s log has the cause under <code className="font-mono text-xs">{error.digest}</code>.
        </p>
      )}
    </EmptyState>
  );
}
