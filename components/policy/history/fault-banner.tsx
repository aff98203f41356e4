import type { ReactElement } from "react";
import { Banner } from "@/components/ui/banner";
import type { ReloadFault } from "@/lib/wire/policy-history";

export function FaultBanner({ fault }: { fault: ReloadFault | undefined }): ReactElement | null {
  if (!fault) return null;
  return (
    <div className="px-4 pt-4 sm:px-6">
      <Banner tone="danger" title="The policy file has a fault, so the last good version is still in force.">
        <pre className="mt-1 whitespace-pre-wrap font-mono text-xs">{fault.message}</pre>
      </Banner>
    </div>
  );
}
