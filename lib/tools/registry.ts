import { letApprovalsRunTools } from "../operations/approvals/rerun.ts";
import type { Services } from "../operations/context.ts";
import { remembered } from "../policy/remembered.ts";
import { toJsonSchema } from "../views/to-json-schema.ts";
import { SetupError } from "../wire/errors.ts";
import type { ToolDescription } from "../wire/tools.ts";
import { BUILT_IN_TOOLS } from "./built-in/built-in-tools.ts";
import { asTool } from "./custom/as-tool.ts";
import type { AnyToolDefinition } from "./custom/define-tool.ts";
import { mayRun } from "./may-run.ts";
import type { Tool } from "./tool.ts";

/** Every tool, built-in and custom. It knows nothing of who may run which. */
export class ToolRegistry {
  private readonly tools = new Map(BUILT_IN_TOOLS.map((tool) => [tool.name, tool]));

  /** `services` are handed to the tool each time that it runs. */
  register(definition: AnyToolDefinition, services: object = {}): this {
    if (this.tools.has(definition.name)) throw new SetupError(`There is already a tool named "${definition.name}".`);
    this.tools.set(definition.name, asTool(definition, services));
    return this;
  }

  get(name: string): Tool | undefined {
    return this.tools.get(name);
  }

  list(): Tool[] {
    return [...this.tools.values()];
  }

  schema(name: string): ToolDescription | undefined {
    const tool = this.get(name);
    return tool && describeTool(tool);
  }
}

export const describeTool = remembered(
  ({ name, description, parameters, builtIn, readOnly, destructive, model, keyParameter }: Tool): ToolDescription => ({
    name,
    description,
    input_schema: toJsonSchema(parameters),
    built_in: builtIn,
    read_only: readOnly,
    destructive,
    ...(model !== undefined && { model }),
    ...(keyParameter !== undefined && { key_parameter: keyParameter }),
  }),
);

/** Tools lie above operations, so a process's registry hangs on its services rather than in them. */
export const registryOf = remembered((services: Services): ToolRegistry => {
  const registry = new ToolRegistry();
  letApprovalsRunTools(services, (context, name) => {
    const tool = registry.get(name);
    return tool && mayRun(context, tool) ? tool.run : undefined;
  });
  return registry;
});
