import type { ReactElement } from "react";
import { Link } from "@/components/ui/link";
import type { RowLimits } from "@/lib/wire/policy";
import { policyHref } from "../policy-url";

export interface RowLimitListProps {
  model: string;
  role: string;
  limits: RowLimits;
}

export function RowLimitList({
  model,
  role,
  limits: { scopes, row_policies, soft_delete },
}: RowLimitListProps): ReactElement {
  const lines = [
    ...scopes.map(({ field, value }) => ({ rule: `scope:${field}`, condition: `${field} = ${value}`, about: "" })),
    ...row_policies.map(({ name, condition, description, bypass }) => ({
      rule: `row_policy:${name}`,
      condition,
      about: `${description ?? name}${bypass ? " (a bypass: it skips the other row policies)" : ""}`,
    })),
    ...(soft_delete
      ? [{ rule: "soft_delete", condition: `${soft_delete.field} is not set`, about: "Soft delete" }]
      : []),
  ];
  if (lines.length === 0) return <>All rows</>;
  return (
    <ul aria-label="Row limits" className="flex flex-col gap-1">
      {lines.map(({ rule, condition, about }) => (
        <li key={rule}>
          <Link href={policyHref({ model, role, rule })} className="block min-h-6 rounded-xs hover:underline">
            <code className="font-mono text-xs">{condition}</code>
            {about && <span className="block text-muted text-xs">{about}</span>}
          </Link>
        </li>
      ))}
    </ul>
  );
}
