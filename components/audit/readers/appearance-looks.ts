import type { Tone } from "@/components/ui/tone";
import type { AppearanceKind } from "@/lib/wire/record-audit";

/** As in the log, only what changes or reveals something has a colour. */
export const APPEARANCE_LOOKS: Record<AppearanceKind, { label: string; tone?: Tone }> = {
  created: { label: "Created", tone: "success" },
  updated: { label: "Changed", tone: "accent" },
  deleted: { label: "Deleted", tone: "warning" },
  revealed: { label: "Revealed", tone: "warning" },
  exported: { label: "Exported", tone: "warning" },
  opened: { label: "Opened" },
  listed: { label: "In a list" },
  found: { label: "In a search" },
  related: { label: "With another record" },
  previewed: { label: "In a preview" },
  approval: { label: "In a request" },
  history: { label: "Saw its changes" },
};
