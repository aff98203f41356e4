import { Lock, Plus } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { pagePaths } from "@/components/api/paths";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import type { ModelSummary } from "@/lib/wire/models";

export function ListHeader({ model, children }: { model: ModelSummary; children?: ReactNode }): ReactElement {
  const isReadOnly = Object.values(model.permissions).every((permission) => permission === "deny");
  const notes = [model.description, model.read_only_reason].filter(Boolean);
  return (
    <PageHeader
      title={model.label}
      description={notes.length > 0 && notes.map((note) => <p key={note}>{note}</p>)}
      badges={
        isReadOnly && (
          <Badge>
            <Lock />
            Read-only
          </Badge>
        )
      }
      actions={
        <>
          {children}
          {model.permissions.create !== "deny" && (
            <ButtonLink variant="primary" href={pagePaths.create(model.name)}>
              <Plus className="-ml-0.5" />
              New
            </ButtonLink>
          )}
        </>
      }
    />
  );
}
