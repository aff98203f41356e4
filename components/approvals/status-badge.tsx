import { Check, CircleAlert, Clock, type LucideIcon, TimerOff, Undo2, X } from "lucide-react";
import type { ReactElement } from "react";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { ApprovalStatus } from "@/lib/wire/approvals";

const LOOKS: Record<ApprovalStatus, { word: string; icon: LucideIcon; tone: Tone }> = {
  pending: { word: "Pending", icon: Clock, tone: "warning" },
  approved: { word: "Approved", icon: Check, tone: "success" },
  rejected: { word: "Rejected", icon: X, tone: "danger" },
  withdrawn: { word: "Withdrawn", icon: Undo2, tone: "neutral" },
  expired: { word: "Expired", icon: TimerOff, tone: "neutral" },
  failed: { word: "Not applied", icon: CircleAlert, tone: "danger" },
};

export function StatusBadge({ status }: { status: ApprovalStatus }): ReactElement {
  const { word, icon: Icon, tone } = LOOKS[status];
  return (
    <Badge tone={tone} data-status={status}>
      <Icon /> {word}
    </Badge>
  );
}
