import { AsyncLocalStorage } from "node:async_hooks";
import type { ObserverOptions } from "../observe/observer.ts";
import { keepSealing } from "../operations/audit/keep-sealing.ts";
import { type ContextOptions, createContext, type RunContext, type Services } from "../operations/context.ts";
import { keepSettling } from "../operations/journal/recover.ts";
import { openServices } from "../operations/services.ts";
import type { ModelCode } from "../policy/model-code.ts";
import type { PolicySource } from "../policy/policy.ts";
import { errorBody, LouverError } from "../wire/errors.ts";
import type { ToolDescription, ToolResult } from "../wire/tools.ts";
import type { Principal } from "../wire/viewer.ts";
import { callTool } from "./call-tool.ts";
import { assertToolCaller, assertToolsetOptions } from "./check-input.ts";
import type { AnyToolDefinition } from "./custom/define-tool.ts";
import { listTools } from "./list-tools.ts";
import { type BuiltInMethods, type MethodName, methodsFrom } from "./methods.ts";
import { registryOf, type ToolRegistry } from "./registry.ts";

export interface ToolsetOptions extends ObserverOptions {
  /** A database URL. */
  database: string;
  /** The URL of another database for Louver's own tables, as `LOUVER_STATE_URL` is for a server. */
  stateDatabase?: string;
  /** The text of a policy file, or what `PolicyBuilder.build()` gives. */
  policy: string | PolicySource;
  secret: string;
  models?: Record<string, ModelCode>;
  tools?: AnyToolDefinition[];
  /** Handed to the custom tools. */
  services?: object;
}

/** Who is calling. The program vouches for it: a toolset signs nobody in. */
export interface ToolCaller extends ContextOptions {
  principal: Pick<Principal, "user_id" | "roles"> & Partial<Principal>;
}

type Methods = {
  [Method in MethodName]: (
    args: BuiltInMethods[Method][0],
    context?: ToolCaller,
  ) => Promise<ToolResult<BuiltInMethods[Method][1]>>;
};

export interface Toolset extends Methods {
  readonly registry: ToolRegistry;
  call(name: string, args?: unknown, context?: ToolCaller): Promise<ToolResult>;
  /** As `call`, but held to the role's `rate_limit`. For calls that an agent chooses. */
  callLimited(name: string, args?: unknown, context?: ToolCaller): Promise<ToolResult>;
  /** The tools that the caller's role may use. */
  list(context?: ToolCaller): Promise<ToolDescription[]>;
  /** Sets the context for every call made or awaited inside `work`. */
  use<Result>(context: ToolCaller, work: () => Result): Result;
  close(): Promise<void>;
}

export class MissingRunContext extends Error {
  override name = "MissingRunContext";

  constructor() {
    super(
      "A tool needs to know who is calling. Pass a context with a principal, or call it inside toolset.use(context, fn).",
    );
  }
}

/** The tools as a library, with no server. */
export async function createToolset(options: ToolsetOptions): Promise<Toolset> {
  assertToolsetOptions(options);
  const { database, stateDatabase, policy, models = {}, tools = [], services: handed, ...rest } = options;
  const services = await openServices({
    ...rest,
    databaseUrl: database,
    stateUrl: stateDatabase,
    policy: typeof policy === "string" ? { file: "policy.yaml", text: policy } : policy,
    code: { file: "createToolset", models, tools },
  });
  try {
    for (const tool of tools) registryOf(services).register(tool, handed);
  } catch (error) {
    await services.close();
    throw error;
  }
  const jobs = [keepSettling(services), keepSealing(services)];
  return toolsetOn(services, async () => {
    for (const job of jobs) await job.stop();
    await services.close();
  });
}

export function toolsetOn(services: Services, close: () => Promise<void>): Toolset {
  const ambient = new AsyncLocalStorage<ToolCaller>();
  const contextOf = async (given: ToolCaller | undefined): Promise<RunContext> => {
    const caller = given ?? ambient.getStore();
    if (!caller?.principal) throw new MissingRunContext();
    assertToolCaller(caller);
    await services.schema.catchUp();
    const { user_id, roles, email = user_id, tenant_id = null, metadata = {} } = caller.principal;
    return createContext(services, { user_id, roles, email, tenant_id, metadata }, caller);
  };
  const call: Toolset["call"] = async (name, args, context) => callTool(await contextOf(context), name, args);
  return {
    ...methodsFrom<Methods>((name) => (args: unknown, context?: ToolCaller) => call(name, args, context)),
    registry: registryOf(services),
    call,
    callLimited: async (name, args, context) => callWithinLimit(await contextOf(context), name, args),
    list: async (context) => (await listTools(await contextOf(context))).tools,
    use: (context, work) => ambient.run(context, work),
    close,
  };
}

async function callWithinLimit(context: RunContext, name: string, args: unknown): Promise<ToolResult> {
  const { services, policy, principal, role, requestId, traceId } = context;
  const tool = registryOf(services).get(name)?.name ?? "unknown_tool";
  try {
    await services.rateLimiter.count(policy, { tool, action: "tool", inputs: {}, principal, role, requestId, traceId });
  } catch (error) {
    if (!(error instanceof LouverError)) throw error;
    // These refusals are recorded in batches, so none has an id of its own.
    return { success: false, data: null, error: errorBody(error), audit_id: null };
  }
  return callTool(context, name, args);
}
