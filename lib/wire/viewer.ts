import type { JsonObject } from "../views/json.ts";
import type { ModelSummary } from "./models.ts";

export const CONSOLE_SECTIONS = ["audit", "policy", "preview", "approvals", "people"] as const;
export type ConsoleSection = (typeof CONSOLE_SECTIONS)[number];

/** Who is asking, in the terms that a policy can refer to. */
export interface Principal {
  user_id: string;
  email: string;
  tenant_id: string | null;
  roles: string[];
  metadata: JsonObject;
}

/** What the console's frame needs to know about the signed-in person. */
export interface Viewer {
  email: string;
  tenant_id: string | null;
  /** The acting role. */
  role: string;
  roles: { name: string; description?: string }[];
  sections: ConsoleSection[];
  models: ModelSummary[];
}
