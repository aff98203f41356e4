import type { ReactElement } from "react";
import { RevealButton } from "@/components/reveal/reveal-button";
import { Explained } from "@/components/ui/tooltip";
import { PROTECTIONS } from "@/components/values/protected-value";
import type { FieldSpec } from "@/lib/views/field";
import type { JsonValue } from "@/lib/views/json";

/** What follows a protected value. A NULL has nothing to reveal, and no mask to say why the field is protected. */
export function AfterProtected({
  spec,
  value,
}: {
  spec: FieldSpec;
  value: JsonValue | undefined;
}): ReactElement | null {
  if (spec.action === "allow" || value === undefined) return null;
  if (value !== null) return <RevealButton spec={spec} />;
  const { word, icon: Icon } = PROTECTIONS[spec.action];
  return (
    <Explained
      explanation={spec.protected_reason}
      className="-my-0.5 inline-grid size-6 place-items-center rounded-md align-top text-faint"
    >
      <Icon className="size-3" />
      <span className="sr-only">
        Why {spec.label} is {word.toLowerCase()}
      </span>
    </Explained>
  );
}

/** For a JSON value that is shown as text, where its parts have no rows of their own. */
export function RevealParts({ spec }: { spec: FieldSpec }): ReactElement {
  return (
    <>
      {spec.parts?.map((part) => (
        <RevealButton key={part.path.join(".")} spec={spec} part={part} />
      ))}
    </>
  );
}

export function WriteOnlyNote(): ReactElement {
  return (
    <p className="text-faint">
      <Explained
        explanation="This field is write-only, by its access modes, which hold for every role."
        className="text-left"
      >
        Write-only: its value is never shown.
      </Explained>
    </p>
  );
}
