import type { z } from "zod";
import type { RunContext } from "../operations/context.ts";
import type { ModelAccess } from "../policy/policy.ts";

/** What the registry holds, for a built-in tool and a custom one alike. */
export interface Tool {
  name: string;
  description: string;
  parameters: z.ZodType;
  builtIn: boolean;
  readOnly: boolean;
  destructive: boolean;
  model?: string;
  keyParameter?: string;
  /** Whether it is of any use to a role that reaches these models. Always, when left out. */
  isUsefulWith?(models: ModelAccess[], runsCustomWrites: boolean): boolean;
  /** Checks its own arguments and audits itself, as every operation does. */
  run(context: RunContext, args: unknown): Promise<unknown>;
}
