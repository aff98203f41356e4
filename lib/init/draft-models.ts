import type { Catalogue, Column, Table } from "../policy/catalogue.ts";
import { WILDCARD } from "../policy/document.ts";
import { defaultModelNames } from "../policy/model-names.ts";
import { guessLabel } from "./guess-label.ts";
import { type Sensitivity, sensitivityOf } from "./sensitivity.ts";

export interface DraftField {
  column: Column;
  sensitivity: Sensitivity;
}

/** What `init` has decided about one table. */
export interface DraftModel {
  name: string;
  table: Table;
  /** Whether the policy must say which table is meant, now or once another schema gains a namesake. */
  needsLocation: boolean;
  label: string[];
  fields: DraftField[];
}

export function draftModels(catalogue: Catalogue): DraftModel[] {
  const defaults = [...defaultModelNames(catalogue)];
  const defaultNames = defaults.map(([, name]) => name);
  const reserved = new Set([WILDCARD, ...defaultNames]);
  return defaults.map(([table, defaultName]) => {
    const isShared = defaultNames.indexOf(defaultName) !== defaultNames.lastIndexOf(defaultName);
    const name = isShared || defaultName === WILDCARD ? takeFreeName(defaultName, reserved) : defaultName;
    const fields = table.columns.map((column) => ({ column, sensitivity: sensitivityOf(catalogue, table, column) }));
    const showable = fields.filter((field) => field.sensitivity !== "secret").map((field) => field.column);
    return {
      name,
      table,
      needsLocation: name !== table.name || table.schema !== catalogue.defaultSchema,
      label: guessLabel({ ...table, columns: showable }),
      fields,
    };
  });
}

function takeFreeName(base: string, reserved: Set<string>): string {
  let number = 1;
  while (reserved.has(`${base}_${number}`)) number += 1;
  reserved.add(`${base}_${number}`);
  return `${base}_${number}`;
}
