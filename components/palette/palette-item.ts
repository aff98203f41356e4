import type { LucideIcon } from "lucide-react";

export type PaletteItem = {
  /** Unique within its group. */
  id: string;
  label: string;
  /** Further words that find it. */
  name?: string;
  icon: LucideIcon;
  detail?: string | null;
  /** Shown at the far end, such as a record's model. */
  place?: string;
} & ({ href: string } | { run(): void });
