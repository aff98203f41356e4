import type { JsonObject } from "../views/json.ts";
import type { ModelSummary } from "./models.ts";
import type { Misfit, ReloadFault } from "./policy-history.ts";
import type { ToolDescription } from "./tools.ts";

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

/** A tab that shows a preview names it in this request header. */
export const VIEW_AS_HEADER = "x-louver-view-as";

/** Whom a browser session views the console as. */
export interface ViewedAs {
  id: string;
  role: string;
  /** Null for a bare role. */
  person: string | null;
  /** Why the preview can't go on. Until it is left, every request is refused. */
  fault?: string;
}

export type ToolSummary = Pick<ToolDescription, "name" | "description" | "read_only" | "model">;

/** What the console's frame needs to know about the signed-in person. */
export interface Viewer {
  email: string;
  tenant_id: string | null;
  /** The acting role. */
  role: string;
  roles: { name: string; description?: string }[];
  sections: ConsoleSection[];
  models: ModelSummary[];
  /** For the console: the custom tools that the role is offered, if there are any. */
  tools?: ToolSummary[];
  /** For a role with the policy section, while the file is not the policy in force. */
  policy_fault?: ReloadFault;
  /** For a role with the policy section, while the schema has moved away from some rules. */
  schema_misfits?: Misfit[];
  /** For the console, and a role with the policy section: the instances do not all run one version of the policy. */
  policies_differ?: true;
  /** While it is set, `sections`, `models` and `tenant_id` are those of the preview. */
  view_as?: ViewedAs;
  /** The role that requires TOTP first. While it is set, there are no sections or models. */
  awaits_totp?: string;
}
