import { EyeOff, Lock } from "lucide-react";
import type { ReactElement } from "react";
import { Explained } from "@/components/ui/tooltip";
import type { FieldSpec } from "@/lib/views/field";
import { PROTECTIONS } from "./protected-value";

type Parts = NonNullable<FieldSpec["parts"]>;

/** Names the parts of a JSON value that are not what they seem, or that can't be changed. */
export function ProtectedParts({ parts = [] }: { parts: Parts | undefined }): ReactElement | null {
  if (parts.length === 0) return null;
  return (
    <span className="mt-1 flex flex-wrap gap-x-3">
      {parts.map((part) => {
        const Icon = part.action === "allow" ? Lock : PROTECTIONS[part.action].icon;
        return (
          <Explained
            key={part.path.join(".")}
            explanation={part.protected_reason ?? part.read_only_reason ?? describe(part)}
            className="wrap-anywhere inline-flex min-h-6 items-center gap-1 rounded-xs text-left text-muted text-xs"
          >
            <Icon className="size-3 text-faint" />
            {describe(part)}
          </Explained>
        );
      })}
    </span>
  );
}

/** The same in one icon, for a table's cell. */
export function ProtectedPartsIcon({ parts = [] }: { parts: Parts | undefined }): ReactElement | null {
  const hidden = parts.filter(({ action }) => action !== "allow");
  if (hidden.length === 0) return null;
  return (
    <Explained
      explanation={`${hidden.map(describe).join(", ")}.`}
      className="mr-1 inline-grid size-5 place-items-center rounded-xs align-top text-faint"
    >
      <EyeOff className="size-3" />
      <span className="sr-only">Partly protected</span>
    </Explained>
  );
}

function describe({ path, action, views }: Parts[number]): string {
  const state = action === "allow" ? (views.load ? "read-only" : "not shown") : PROTECTIONS[action].word.toLowerCase();
  return `${path.join(".")} is ${state}`;
}
