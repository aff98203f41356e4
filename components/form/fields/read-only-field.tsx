import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { Badge } from "@/components/ui/badge";
import { TextLink } from "@/components/ui/link";
import { getOwn } from "@/lib/views/json";
import { type FormField, hasNestedForm } from "../draft/form-field";
import { NestedValue } from "../nested/on-demand";
import { saysKey } from "../reference/says-key";
import { FieldRow } from "./field-row";
import { useFields } from "./fields-context";
import { StoredValue } from "./stored-value";
import { WhyLocked } from "./why-locked";

export function ReadOnlyField({ field }: { field: FormField }): ReactElement {
  const { spec } = field;
  const { seen, row, recordHref = pagePaths.record } = useFields();
  const stored = getOwn(seen, spec.name);
  const hasGroups = hasNestedForm(spec) && spec.action === "allow";
  const value = hasGroups ? <NestedValue field={field} value={stored} /> : <StoredValue spec={spec} value={stored} />;
  const target = spec.reference && getOwn(row?.references ?? {}, spec.reference.relation);
  const lock = spec.read_only_reason && <WhyLocked label={spec.label} reason={spec.read_only_reason} />;
  const label = (
    <>
      {spec.label} {spec.computed && <Badge>Computed</Badge>}
    </>
  );
  return (
    <FieldRow spec={spec} label={label} actions={lock}>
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
