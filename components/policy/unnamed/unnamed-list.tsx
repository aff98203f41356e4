import type { ReactElement } from "react";
import { Badge } from "@/components/ui/badge";
import { TextLink } from "@/components/ui/link";
import type { UnnamedColumn } from "@/lib/wire/policy";
import { ACTION_LOOKS } from "../grid/grid-entry";
import { policyHref } from "../policy-url";

export function UnnamedList({ model, columns }: { model: string; columns: UnnamedColumn[] }): ReactElement {
  return (
    <ul className="divide-y">
      {columns.map(({ name, likely, readers }) => (
        <li key={name} className="wrap-anywhere grid gap-x-4 px-4 py-2 sm:grid-cols-[minmax(0,18rem)_minmax(0,1fr)]">
          <span className="flex flex-wrap items-center gap-x-2">
            <TextLink href={policyHref({ q: `${model}.${name}` })} className="font-mono text-xs leading-5">
              {name}
            </TextLink>
            {likely === "secret" && <Badge tone="danger">Likely a secret</Badge>}
            {likely === "personal" && <Badge tone="warning">Likely personal</Badge>}
          </span>
          <span className="text-muted">
            {readers.map(({ action, roles }) => `${ACTION_LOOKS[action].word}: ${roles.join(", ")}`).join(" · ") ||
              "No role gets it"}
          </span>
        </li>
      ))}
    </ul>
  );
}
