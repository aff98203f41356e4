import { Eye } from "lucide-react";
import { type ReactElement, use } from "react";
import type { FieldSpec, PartSpec } from "@/lib/views/field";
import { RevealContext } from "./reveal-context";

interface RevealButtonProps {
  spec: FieldSpec;
  /** The part of a JSON value, when it is not the whole field. */
  part?: PartSpec & { path: string[] };
  /** The part's, for a button that stands beside it. */
  label?: string;
}

/** Nothing, unless the role may reveal the value here. */
export function RevealButton({ spec, part, label }: RevealButtonProps): ReactElement | null {
  const open = use(RevealContext);
  const permission = (part ?? spec).reveal;
  const path = part?.path ?? [];
  // A dotted name has no way to spell such a key.
  const hasName = path.every((key) => key !== "" && key !== "*" && !key.includes("."));
  if (!open || !permission || !hasName) return null;

  const name = label ?? (part ? path.join(".") : spec.label);
  const field = [spec.name, ...path].join(".");
  return (
    <button
      type="button"
      onClick={() => open({ field, label: name, type: part ? undefined : spec.type, permission })}
      className="-my-0.5 inline-flex min-h-6 items-center gap-1 rounded-md px-1.5 align-top font-medium text-accent-ink text-xs hover:bg-hover"
    >
      <Eye className="size-3" />
      Reveal <span className={part && !label ? "wrap-anywhere" : "sr-only"}>{name}</span>
    </button>
  );
}
