import { Lock } from "lucide-react";
import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { TextLink } from "@/components/ui/link";
import { Explained } from "@/components/ui/tooltip";
import type { FieldSpec } from "@/lib/views/field";
import { getOwn } from "@/lib/views/json";
import { saysKey } from "../reference/says-key";
import { FieldRow } from "./field-row";
import { useFields } from "./fields-context";
import { StoredValue } from "./stored-value";

export function ReadOnlyField({ spec, whyLocked }: { spec: FieldSpec; whyLocked?: string }): ReactElement {
  const { seen, row, recordHref = pagePaths.record } = useFields();
  const stored = getOwn(seen, spec.name);
  const value = <StoredValue spec={spec} value={stored} />;
  const target = spec.reference && getOwn(row?.references ?? {}, spec.reference.relation);
  const lock = whyLocked && (
    <Explained explanation={whyLocked} className="grid size-6 place-items-center rounded-md text-faint">
      <Lock className="size-3.5" />
      <span className="sr-only">Why {spec.label} is read-only</span>
    </Explained>
  );
  return (
    <FieldRow spec={spec} label={spec.label} actions={lock}>
      {spec.reference && target ? (
        <div className="wrap-anywhere py-1.5">
          {target.key === null ? (
            target.label
          ) : (
            <TextLink href={recordHref(spec.reference.model, target.key)}>{target.label}</TextLink>
          )}
          {!saysKey(target.label, String(stored)) && <span className="ml-2 text-faint text-xs">{value}</span>}
        </div>
      ) : (
        <div className="py-1.5">{value}</div>
      )}
    </FieldRow>
  );
}
