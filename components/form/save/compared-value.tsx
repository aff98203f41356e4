import { type ReactElement, useMemo } from "react";
import { FieldValue } from "@/components/values/field-value";
import type { FieldSpec } from "@/lib/views/field";
import { getOwn, isJsonObject, type JsonValue } from "@/lib/views/json";
import { stringifyJson } from "@/lib/views/json-text";
import { excerpt } from "../draft/differences";

const MOST_PATHS = 50;

interface ComparedValueProps {
  spec: Pick<FieldSpec, "type" | "action" | "protected_reason">;
  value: JsonValue;
  /** What it is being compared with. A long value is cut to where the two differ. */
  other: JsonValue | undefined;
  /** For a JSON object, the parts to show. */
  paths: string[][];
}

export function ComparedValue({ spec, value, other, paths }: ComparedValueProps): ReactElement {
  if (!isJsonObject(value) || paths.length === 0 || paths[0]?.length === 0) {
    return <Excerpt spec={spec} value={value} other={other} />;
  }
  return (
    <span className="flex flex-col gap-0.5">
      {paths.slice(0, MOST_PATHS).map((path) => {
        const part = partAt(value, path);
        return (
          <span key={stringifyJson(path)} className="wrap-anywhere font-mono text-xs leading-5">
            <span className="text-muted">{path.join(".")}: </span>
            {part === undefined ? (
              <i className="font-sans text-muted">absent</i>
            ) : (
              jsonExcerpt(part, partAt(other, path))
            )}
          </span>
        );
      })}
      {paths.length > MOST_PATHS && <span className="text-muted">and {paths.length - MOST_PATHS} more</span>}
    </span>
  );
}

function Excerpt({ spec, value, other }: Omit<ComparedValueProps, "paths">): ReactElement {
  const isStructured = spec.action === "allow" && (spec.type.kind === "json" || spec.type.kind === "array");
  const shown = useMemo(() => {
    if (value !== null && isStructured) return jsonExcerpt(value, other);
    const isText = typeof value === "string" && spec.type.kind !== "binary";
    return isText ? excerpt(value, typeof other === "string" ? other : "") : value;
  }, [value, other, isStructured, spec.type]);
  if (isStructured && typeof shown === "string")
    return <span className="wrap-anywhere font-mono text-xs">{shown}</span>;
  return <FieldValue field={spec} value={shown} />;
}

function jsonExcerpt(value: JsonValue, other: JsonValue | undefined): string {
  return excerpt(stringifyJson(value), stringifyJson(other));
}

function partAt(value: JsonValue | undefined, path: string[]): JsonValue | undefined {
  return path.reduce((part, key) => (isJsonObject(part) ? getOwn(part, key) : undefined), value);
}
