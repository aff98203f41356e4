import type { ReactElement } from "react";
import { Badge } from "@/components/ui/badge";
import { TextLink } from "@/components/ui/link";
import type { UnnamedColumn } from "@/lib/wire/policy";
import { ACTION_LOOKS } from "../grid/grid-entry";
import { policyHref } from "../policy-url";

/** Columns that go to the same roles share a line, as most of a model's do. */
export function UnnamedList({ model, columns }: { model: string; columns: UnnamedColumn[] }): ReactElement {
  return (
    <ul className="divide-y">
      {[...new Set(columns.map(readersInWords))].map((readers) => (
        <li key={readers} className="wrap-anywhere px-4 py-2.5">
          <ul className="flex flex-wrap gap-x-4 gap-y-1">
            {columns
              .filter((column) => readersInWords(column) === readers)
              .map(({ name, likely }) => (
                <li key={name} className="flex items-center gap-1.5">
                  <TextLink
                    href={policyHref({ q: `${model}.${name}` })}
                    className="min-w-6 font-mono text-xs leading-6"
                  >
                    {name}
                  </TextLink>
                  {likely === "secret" && <Badge tone="danger">Likely a secret</Badge>}
                  {likely === "personal" && <Badge tone="warning">Likely personal</Badge>}
                </li>
              ))}
          </ul>
          <p className="mt-1 text-muted">{readers}</p>
        </li>
      ))}
    </ul>
  );
}

function readersInWords({ readers }: UnnamedColumn): string {
  const groups = readers.map(({ action, roles }) => `${ACTION_LOOKS[action].word}: ${roles.join(", ")}.`);
  return groups.join(" ") || "Given to no role.";
}
