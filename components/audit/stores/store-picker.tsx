import type { ReactElement } from "react";
import { Select } from "@/components/ui/select";

export interface StorePickerProps {
  /** The project's own database first. Undefined when it has no other, or while that is not known. */
  stores: string[] | undefined;
  /** Null for the project's own database. */
  value: string | null;
  onChange(store: string | null): void;
}

const OWN_STORE = "database";
const ALL_STORES = "*";

export function StorePicker({ stores, value, onChange }: StorePickerProps): ReactElement | null {
  if (!stores && !value) return null;
  // The chosen one is always offered, so that an address with a store that is gone can be read and left.
  const names = new Set([OWN_STORE, ...(stores ?? []), value || OWN_STORE, ALL_STORES]);
  return (
    <Select
      aria-label="Store"
      className="w-40"
      value={value || OWN_STORE}
      onChange={({ target }) => onChange(target.value === OWN_STORE ? null : target.value)}
    >
      {[...names].map((name) => (
        <option key={name} value={name}>
          {name === OWN_STORE ? "This database" : name === ALL_STORES ? "All stores" : `Store: ${name}`}
        </option>
      ))}
    </Select>
  );
}
