import type { ReactElement } from "react";
import { Panel } from "@/components/review/panel";
import type { ModelPolicy } from "@/lib/wire/policy";
import { UnnamedList } from "./unnamed-list";

export function UnnamedPanel({ model: { name, unnamed } }: { model: ModelPolicy }): ReactElement {
  return (
    <Panel title="Columns of this model that no rule names">
      <p className="px-4 py-2.5 text-muted not-last:border-b">
        {unnamed.length === 0
          ? "None: a rule names every column."
          : `Each role gets these by a "*" rule, or else by the policy's default.`}
      </p>
      {unnamed.length > 0 && <UnnamedList model={name} columns={unnamed} />}
    </Panel>
  );
}
