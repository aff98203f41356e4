import { z } from "zod";
import type { ApprovalReply } from "../../wire/approvals.ts";
import { LouverError, SetupError } from "../../wire/errors.ts";
import { BUILT_IN_TOOL_NAMES } from "../../wire/tools.ts";
import type { Principal } from "../../wire/viewer.ts";
import type { BuiltInMethods, MethodName } from "../methods.ts";

/** The built-in tools, bound to the caller and to the tool's transaction. Each gives its data, or throws. */
export type Steps = {
  [Method in Exclude<MethodName, "getApproval">]: (
    args: BuiltInMethods[Method][0],
  ) => Promise<Exclude<BuiltInMethods[Method][1], ApprovalReply>>;
};

export interface ToolContext<Services> {
  tools: Steps;
  principal: Principal;
  role: string;
  requestId: string;
  traceId: string | null;
  services: Services;
  /** Puts off a side effect, such as an email, until the steps have committed. It never runs if they don't. */
  afterCommit(effect: () => unknown): void;
  /**
   * Makes this call a request for approval. Go on with the steps: they are rolled back and shown to the approver, along
   * with `why`. Once it is approved the tool runs again, and commits if it makes the same writes.
   */
  askForApproval(why: string): void;
}

export interface ToolDefinition<Parameters extends z.ZodObject = z.ZodObject, Services = unknown> {
  name: string;
  /** What it does and when to use it, for people and for agents. */
  description: string;
  parameters: Parameters;
  /** The model whose records it acts on. A role that can't reach that model is not offered it. */
  model?: string;
  /** The parameter that takes the key of one of the model's records. `id` unless set, if there is one of that name. */
  keyParameter?: keyof z.output<Parameters> & string;
  /** It takes no transaction, and its steps can't write. */
  readOnly?: boolean;
  /** Whether it may change or remove what exists. True unless it is read-only. */
  destructive?: boolean;
  /** Says that `execute` does nothing but its steps and `afterCommit`, so that it may be run again after a deadlock. */
  repeatable?: boolean;
  /** The parameters whose values the audit log may hold in clear. Of the others it holds only the names. */
  audit?: (keyof z.output<Parameters> & string)[];
  /** It is rolled back if it runs longer. Ten seconds unless set. */
  timeoutMs?: number;
  /** What it returns must be JSON. */
  execute(args: z.output<Parameters>, context: ToolContext<Services>): unknown;
}

export type AnyToolDefinition = Omit<ToolDefinition, "execute"> & { execute(args: never, context: never): unknown };

/** Fails a tool with a message for its caller. Anything else that a tool throws reaches only the server's log. */
export class ToolError extends LouverError {
  /** `fields` places messages beside parameters. */
  constructor(message: string, fields: Record<string, string> = {}) {
    super("VALIDATION_ERROR", message, {
      fields,
      hint: "The tool refused, and changed nothing. Its message says why.",
    });
    this.name = "ToolError";
  }
}

const definition = z
  .strictObject({
    name: z
      .string()
      .regex(/^[a-z][a-z0-9_]{0,63}$/, "Use lower-case letters, digits and _, and start with a letter")
      .refine((name) => !BUILT_IN_TOOL_NAMES.includes(name), "A built-in tool has this name"),
    description: z.string().min(1),
    parameters: z.instanceof(z.ZodObject, { error: "Expected a Zod object, as z.object() makes" }),
    model: z.string().optional(),
    keyParameter: z.string().optional(),
    readOnly: z.boolean().optional(),
    destructive: z.boolean().optional(),
    repeatable: z.boolean().optional(),
    audit: z.array(z.string()).optional(),
    timeoutMs: z.int32().min(1).optional(),
    execute: z.custom((value) => typeof value === "function", "Expected a function"),
  })
  .refine(
    ({ model, keyParameter, parameters }) =>
      keyParameter === undefined || (model !== undefined && Object.hasOwn(parameters.shape, keyParameter)),
    { path: ["keyParameter"], message: "Name one of the parameters, and give the tool a model" },
  );

export function defineTool<Parameters extends z.ZodObject, Services = unknown>(
  tool: ToolDefinition<Parameters, Services>,
): ToolDefinition<Parameters, Services> {
  const [fault] = toolFaults(tool, `The tool "${tool?.name}"`);
  if (fault) throw new SetupError(fault);
  return tool;
}

export function toolFaults(value: unknown, place: string): string[] {
  const issues = definition.safeParse(value).error?.issues ?? [];
  return issues.map(({ path, message }) => `${place}${path.length > 0 ? `, at ${path.join(".")}` : ""}: ${message}.`);
}
