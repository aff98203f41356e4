import type { ReactElement } from "react";
import { AuditTime } from "@/components/audit/audit-time";
import type { RestoreOffer } from "@/lib/wire/restore";

export function DeletionByline({ offer: { user_id, timestamp } }: { offer: RestoreOffer }): ReactElement {
  return (
    <>
      Deleted{user_id && ` by ${user_id}`} on <AuditTime timestamp={timestamp} precision="seconds" />
    </>
  );
}
