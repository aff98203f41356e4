import { Copy } from "lucide-react";
import type { ReactElement } from "react";
import { Banner } from "@/components/ui/banner";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { copyText } from "@/components/ui/copy-text";
import { valueText } from "@/components/values/format";
import type { FieldSpec } from "@/lib/views/field";
import { getOwn, type JsonObject, type JsonValue } from "@/lib/views/json";
import { StoredValue } from "../fields/stored-value";

interface CreatedRecordProps {
  /** The fields of the create-result view that the load view lacks. */
  shownOnce: FieldSpec[];
  values: JsonObject;
  recordPath: string;
}

export function CreatedRecord({ shownOnce, values, recordPath }: CreatedRecordProps): ReactElement {
  return (
    <>
      {shownOnce.length > 0 && (
        <>
          <Banner tone="warning" role="alert" title="Shown only this once">
            Copy what you need now. Once you leave this page, Louver never shows it again.
          </Banner>
          <Card className="divide-y">
            {shownOnce.map((spec) => (
              <OneTimeValue key={spec.name} spec={spec} value={getOwn(values, spec.name) ?? null} />
            ))}
          </Card>
        </>
      )}
      <ButtonLink href={recordPath} replace variant="primary" className="self-start">
        Open the record
      </ButtonLink>
    </>
  );
}

function OneTimeValue({ spec, value }: { spec: FieldSpec; value: JsonValue }): ReactElement {
  return (
    <div data-field={spec.name} className="flex items-center gap-3 px-4 py-3">
      <div className="min-w-0 flex-1">
        <p className="font-medium text-muted">{spec.label}</p>
        <div className="select-all font-mono">
          <StoredValue spec={spec} value={value} />
        </div>
      </div>
      {value !== null && spec.action === "allow" && (
        <Button onClick={() => copyText(valueText(value))}>
          <Copy className="size-3.5" />
          Copy<span className="sr-only"> {spec.label}</span>
        </Button>
      )}
    </div>
  );
}
