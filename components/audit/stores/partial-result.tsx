import type { ReactElement } from "react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";

export interface PartialResultProps {
  unavailable: string[] | undefined;
  onRetry(): void;
}

export function PartialResult({ unavailable = [], onRetry }: PartialResultProps): ReactElement | null {
  if (unavailable.length === 0) return null;
  const names = new Intl.ListFormat("en").format(unavailable.map((name) => `“${name}”`));
  return (
    <Banner role="status" tone="warning" title="Partial result" actions={<Button onClick={onRetry}>Try again</Button>}>
      {unavailable.length === 1 ? "The store" : "The stores"} {names} could not be read in full, so records may be
      missing. The server's log has the cause.
    </Banner>
  );
}
