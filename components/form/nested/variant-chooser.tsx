import type { ReactElement } from "react";
import { Select } from "@/components/ui/select";
import { valueText } from "@/components/values/format";
import type { JsonObject } from "@/lib/views/json";
import { labelFor } from "@/lib/views/labels";
import type { PartProps } from "./part-props";
import { kindOf, propertiesOf, tagsOf, type VariantKind } from "./shape";
import type { VariantChoice } from "./use-variant";

const KIND_NAMES: Record<VariantKind, string> = {
  string: "Text",
  number: "Number",
  boolean: "True or false",
  choice: "A choice",
  array: "List",
  object: "Group",
};

type VariantChooserProps = Pick<PartProps, "place" | "name"> & { choice: VariantChoice };

export function VariantChooser({ place, name, choice }: VariantChooserProps): ReactElement {
  const { variants } = place;
  return (
    <Select
      aria-label={`Kind of ${name}`}
      className="mb-1.5 sm:max-w-80"
      value={choice.variant ? variants.indexOf(choice.variant) : ""}
      onChange={(event) => choice.choose(variants[Number(event.target.value)] ?? {})}
    >
      {!choice.variant && (
        <option value="" disabled>
          Choose a kind
        </option>
      )}
      {variants.map((variant, index) => (
        <option key={index} value={index}>
          {variantName(variant, place.notes)}
        </option>
      ))}
    </Select>
  );
}

function variantName(variant: JsonObject, shared: JsonObject): string {
  if (typeof variant.title === "string" && variant.title !== shared.title) return variant.title;
  const [tag] = tagsOf(variant);
  if (tag) return labelFor(valueText(tag[1]));
  if (typeof variant.format === "string") return labelFor(variant.format);
  return Object.keys(propertiesOf(variant)).slice(0, 3).map(labelFor).join(", ") || KIND_NAMES[kindOf(variant)];
}
