import { type ReactElement, useState } from "react";
import { RoleChoices } from "@/components/sign-in/role-choices";
import { TextField } from "@/components/sign-in/text-field";
import type { Grantable, PersonAccess } from "@/lib/wire/people";
import { type AccessDraft, readDraft, toDraft } from "./access-draft";
import { MetadataRows } from "./metadata-rows";
import type { Change } from "./use-change";

export interface AccessForm {
  fields: ReactElement;
  /** Undefined when something typed is wrong, which the fields then show. */
  read(): PersonAccess | undefined;
}

export function useAccessForm(original: PersonAccess, grantable: Grantable, change: Change): AccessForm {
  const [draft, setDraft] = useState(() => toDraft(original));
  const [problem, setProblem] = useState<string>();
  const edit = (part: Partial<AccessDraft>): void => setDraft({ ...draft, ...part });
  const lostRoles = original.roles
    .filter((name) => !grantable.roles.some((role) => role.name === name))
    .map((name) => ({ name, description: "No longer in the policy" }));

  const fields = (
    <>
      <RoleChoices
        roles={[...grantable.roles, ...lostRoles]}
        chosen={draft.roles}
        note={`They act in one role at a time${draft.roles.length > 1 ? `, starting as ${draft.roles[0]}` : ""}.`}
        error={change.fieldMessage("roles")}
        onChange={(roles) => edit({ roles })}
      />
      <TextField
        label="Tenant"
        autoComplete="off"
        value={draft.tenant}
        readOnly={grantable.tenant !== null}
        hint={tenantHint(draft, grantable)}
        error={change.fieldMessage("tenant")}
        onChange={({ target }) => edit({ tenant: target.value })}
      />
      <TextField
        label="User ID"
        autoComplete="off"
        value={draft.userId}
        hint="How the policy and the audit log know them. Left empty, it is their email."
        error={change.fieldMessage("user_id")}
        onChange={({ target }) => edit({ userId: target.value })}
      />
      <MetadataRows
        rows={draft.metadata}
        error={problem ?? change.fieldMessage("metadata")}
        onChange={(metadata) => edit({ metadata })}
      />
    </>
  );

  function read(): PersonAccess | undefined {
    const result = readDraft(draft, original);
    setProblem("problem" in result ? result.problem : undefined);
    return "access" in result ? result.access : undefined;
  }

  return { fields, read };
}

function tenantHint({ roles }: AccessDraft, grantable: Grantable): string {
  if (grantable.tenant !== null) return "Everyone whom you manage stays in your tenant.";
  const scoped = grantable.roles.find((role) => role.needs_tenant && roles.includes(role.name));
  return scoped
    ? `The ${scoped.name} role is scoped by tenant. Without one, it can't open the scoped models.`
    : "Optional, for a policy that scopes rows by tenant.";
}
