import { Ban, EyeOff, Hash, type LucideIcon } from "lucide-react";
import type { ReactElement } from "react";
import { Explained } from "@/components/ui/tooltip";
import type { FieldSpec } from "@/lib/views/field";

export type Protection = Exclude<FieldSpec["action"], "allow">;

export const PROTECTIONS: Record<Protection, { word: string; icon: LucideIcon }> = {
  mask: { word: "Masked", icon: EyeOff },
  hash: { word: "Hashed", icon: Hash },
  redact: { word: "Redacted", icon: Ban },
};

export interface ProtectedValueProps {
  action: Protection;
  reason: string | undefined;
  text: string;
}

export function ProtectedValue({ action, reason, text }: ProtectedValueProps): ReactElement {
  const { word, icon: Icon } = PROTECTIONS[action];
  return (
    <Explained
      explanation={reason ?? `${word} by the policy for your role.`}
      className="inline-flex max-w-full select-text items-center gap-1.5 rounded-xs text-left align-top font-mono font-normal text-muted text-xs leading-5 hover:text-ink"
    >
      <Icon className="size-3 text-faint" />
      <span className="sr-only">{word}: </span>
      <span data-value={action} className="wrap-anywhere min-w-0">
        {text}
      </span>
    </Explained>
  );
}
