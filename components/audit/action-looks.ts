import {
  ArrowLeftRight,
  Bookmark,
  Check,
  Dot,
  Download,
  Eye,
  Gauge,
  Hourglass,
  KeyRound,
  LockOpen,
  LogIn,
  LogOut,
  type LucideIcon,
  Pencil,
  Plus,
  Repeat,
  ScanEye,
  ScrollText,
  Send,
  TableProperties,
  TimerOff,
  Trash2,
  TriangleAlert,
  Undo2,
  UserCog,
  Wrench,
  X,
} from "lucide-react";
import type { Tone } from "@/components/ui/tone";
import { ERROR_STATUS, type ErrorBody } from "@/lib/wire/errors";

export interface ActionLook {
  icon: LucideIcon;
  /** Only an action that changes or reveals something has one, so that it stands out among reads. */
  tone?: Tone;
}

const LOOKS = new Map<string, ActionLook>([
  ["read", { icon: Eye }],
  ["describe", { icon: TableProperties }],
  ["create", { icon: Plus, tone: "success" }],
  ["update", { icon: Pencil, tone: "accent" }],
  ["delete", { icon: Trash2, tone: "warning" }],
  ["reveal", { icon: LockOpen, tone: "warning" }],
  ["reveal_permit", { icon: LockOpen }],
  ["approval_request", { icon: Hourglass }],
  ["approval_approve", { icon: Check, tone: "success" }],
  ["approval_reject", { icon: X }],
  ["approval_withdraw", { icon: Undo2 }],
  ["approval_expire", { icon: TimerOff }],
  ["export", { icon: Download, tone: "warning" }],
  ["preview", { icon: ScanEye }],
  ["tool", { icon: Wrench }],
  ["side_effect", { icon: Send }],
  ["replay", { icon: Repeat }],
  ["rate_limit", { icon: Gauge }],
  ["saved_view_change", { icon: Bookmark }],
  ["sign_in", { icon: LogIn }],
  ["sign_in_challenge", { icon: Hourglass }],
  ["sign_out", { icon: LogOut }],
  ["switch_role", { icon: ArrowLeftRight }],
  ["user_change", { icon: UserCog, tone: "accent" }],
  ["prune", { icon: Trash2, tone: "warning" }],
  ["feed_gap", { icon: TriangleAlert, tone: "warning" }],
  ["policy_change", { icon: ScrollText, tone: "warning" }],
  ["schema_change", { icon: ScrollText }],
  ["model_close", { icon: TriangleAlert, tone: "warning" }],
  ["model_reopen", { icon: ScrollText, tone: "accent" }],
  ["token_change", { icon: KeyRound, tone: "accent" }],
]);

export const KNOWN_ACTIONS = [...LOOKS.keys()];

export function actionLook(action: string): ActionLook {
  return LOOKS.get(action) ?? { icon: Dot };
}

/** Louver refuses on purpose, and fails by accident. */
export function failureWord(error: ErrorBody | null): string {
  if (error?.code === "OUTCOME_UNKNOWN") return "Outcome unknown";
  return error && ERROR_STATUS[error.code] >= 500 ? "Failed" : "Refused";
}
