import type { ReactElement } from "react";
import { Banner } from "@/components/ui/banner";
import type { Misfit } from "@/lib/wire/policy-history";
import type { Viewer } from "@/lib/wire/viewer";

export function FaultBanner({
  viewer,
}: {
  viewer: Pick<Viewer, "policy_fault" | "schema_misfits">;
}): ReactElement | null {
  const { policy_fault: fault, schema_misfits: misfits } = viewer;
  if (!fault && !misfits) return null;
  return (
    <div className="space-y-2 px-4 pt-4 sm:px-6">
      {fault && (
        <Banner tone="danger" title="The policy file has a fault, so the last good version is still in force.">
          <pre className="mt-1 whitespace-pre-wrap font-mono text-xs">{fault.message}</pre>
        </Banner>
      )}
      {misfits && <MisfitBanner misfits={misfits} />}
    </div>
  );
}

const MOST_SHOWN = 8;

function MisfitBanner({ misfits }: { misfits: Misfit[] }): ReactElement {
  const closed = [...new Set(misfits.map(({ model }) => model))].filter((model) => model !== "*");
  const lines = [
    ...new Set(misfits.map(({ model, line, message }) => `${line === null ? model : `Line ${line}`}: ${message}`)),
  ];
  const more =
    lines.length > MOST_SHOWN ? [`…and ${lines.length - MOST_SHOWN} more. The server's log has them all.`] : [];
  return (
    <Banner tone="danger" title="The database has changed, and the policy no longer fits it.">
      {closed.length > 0 && (
        <p>Closed to every role until the policy or the schema is put right: {closed.join(", ")}.</p>
      )}
      <pre className="mt-1 whitespace-pre-wrap font-mono text-xs">
        {[...lines.slice(0, MOST_SHOWN), ...more].join("\n")}
      </pre>
    </Banner>
  );
}
