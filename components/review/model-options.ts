import { labelFor } from "@/lib/views/labels";
import type { PickerOption } from "./picker";

/** Gives a model's name too where its label does not make that plain. */
export function modelOptions(models: { name: string; label: string }[]): PickerOption[] {
  return models.map(({ name, label }) => ({ value: name, label, detail: labelFor(name) === label ? undefined : name }));
}
