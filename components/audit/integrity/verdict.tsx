import { Download } from "lucide-react";
import type { ReactElement } from "react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { TextLink } from "@/components/ui/link";
import { saveFile } from "@/components/ui/save-file";
import type { TamperFault, Verification } from "@/lib/wire/audit-integrity";
import { AuditTime } from "../audit-time";
import { auditHref } from "../audit-url";

const OF_THE_TAIL = {
  held: "It reaches the checkpoint that you gave.",
  pruned: "Your checkpoint is older than every record kept, so it proves nothing. Save a new one.",
  broken: "",
  none: "Records cut off from its end are found only with a checkpoint.",
};

export function Verdict({ outcome }: { outcome: Verification }): ReactElement {
  const { faults, fault_count, records, checkpoint, pruned_before, given_checkpoint } = outcome;
  if (faults.length > 0) {
    const unlisted = (fault_count ?? 0) - faults.length;
    return (
      <Banner tone="danger" title="The log has been altered">
        <ol className="mt-1 space-y-1">
          {faults.map((fault) => (
            <Fault key={fault.message} fault={fault} />
          ))}
        </ol>
        {unlisted > 0 && <p className="mt-1">…and {unlisted.toLocaleString("en-US")} more.</p>}
        {fault_count === null && <p className="mt-1">A reviewer who is not tied to a tenant can see which.</p>}
      </Banner>
    );
  }
  const save = checkpoint !== null && (
    <Button size="sm" onClick={() => saveFile("louver-checkpoint.json", `${checkpoint}\n`)}>
      <Download />
      Save a checkpoint
    </Button>
  );
  return (
    <Banner tone="success" title="The log is intact" actions={save}>
      {records !== null && `${records.toLocaleString("en-US")} records checked. `}
      {OF_THE_TAIL[given_checkpoint ?? "none"]}
      {pruned_before !== null && (
        <p>
          Records before <AuditTime timestamp={pruned_before} precision="seconds" /> were pruned.
        </p>
      )}
    </Banner>
  );
}

function Fault({ fault: { kind, id, message } }: { fault: TamperFault }): ReactElement {
  return (
    <li>
      {message}{" "}
      {id !== null && kind !== "removed" && (
        <TextLink href={auditHref({ id })} className="underline">
          Open it
        </TextLink>
      )}
    </li>
  );
}
