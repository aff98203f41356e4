import { ArchiveRestore } from "lucide-react";
import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { ButtonLink } from "@/components/ui/button";
import type { AuditRecord } from "@/lib/wire/audit";
import type { Viewer } from "@/lib/wire/viewer";

/** From a delete's audit record to the form that undoes it, or to the reason why that can't be done. */
export function RestoreLink({ record, viewer }: { record: AuditRecord; viewer: Viewer }): ReactElement | null {
  const model = viewer.models.find(({ name }) => name === record.model);
  const [key] = record.record_keys;
  const isDeletion = record.action === "delete" && record.success;
  if (!isDeletion || key === undefined || !model || model.permissions.create === "deny") return null;
  return (
    <ButtonLink href={pagePaths.restore(model.name, key, record.id)}>
      <ArchiveRestore /> Restore
    </ButtonLink>
  );
}
