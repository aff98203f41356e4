import { audited } from "../../operations/audited.ts";
import type { RunContext } from "../../operations/context.ts";
import { reachableModels } from "../../operations/describe/model-summary.ts";
import { findGrant } from "../../operations/grant.ts";
import { sectionsOf } from "../../operations/preview/under-preview.ts";
import { packageVersion } from "../../project/package-version.ts";
import { offeredTools } from "../../tools/list-tools.ts";
import { describeTool } from "../../tools/registry.ts";
import type { JsonObject } from "../../views/json.ts";
import type { ToolDescription } from "../../wire/tools.ts";
import type { Route } from "../route.ts";
import { Components } from "./components.ts";
import { type Endpoint, SHARED_PARAMETERS } from "./endpoint.ts";
import { GENERAL_ENDPOINTS } from "./general-endpoints.ts";
import { modelEndpoints } from "./model-endpoints.ts";
import type { DescribedModel } from "./model-schemas.ts";
import { Names, pascalCase } from "./names.ts";
import { Paths } from "./paths.ts";
import { ref } from "./schema-parts.ts";
import { ERROR_REPLIES } from "./shared-replies.ts";
import { AUDIT_SCHEMAS, SHARED_SCHEMAS } from "./shared-schemas.ts";

const TOKEN = { type: "http", scheme: "bearer", description: "From `louver token create`." };

/** These routes as OpenAPI 3.1, cut down to what the caller's role may use. */
export function describeApi(context: RunContext, routes: readonly Route[]): Promise<JsonObject> {
  return audited(context, { tool: "describe_api", action: "describe" }, () => {
    const sections = sectionsOf(context);
    const components = new Components({ ...SHARED_SCHEMAS, ...(sections.includes("audit") && AUDIT_SCHEMAS) });
    const paths = new Paths(routes);
    for (const [line, { tag, section, ...endpoint }] of Object.entries(GENERAL_ENDPOINTS)) {
      if (!section || sections.includes(section)) paths.add(line, endpoint, tag);
    }
    addModels(context, paths, components);
    addTools(offeredTools(context).map(describeTool), paths, components);
    return {
      openapi: "3.1.0",
      info: { title: "Louver", version: packageVersion(), description: introduction(context) },
      servers: [{ url: "/" }],
      security: [{ token: [] }],
      paths: paths.items,
      components: {
        schemas: components.schemas,
        parameters: SHARED_PARAMETERS,
        responses: ERROR_REPLIES,
        securitySchemes: { token: TOKEN },
      },
    };
  });
}

function introduction({ role }: RunContext): string {
  return (
    `What the ${role} role may do. If it is not your first role, send its name in \`X-Louver-Role\`. ` +
    "Every call is audited, under the `X-Trace-ID` that you send."
  );
}

/** A model is left out when the caller lacks a value that its scope needs, since every call to it would be refused. */
function addModels(context: RunContext, paths: Paths, components: Components): void {
  const names = new Names();
  const models = new Map<string, DescribedModel>();
  for (const summary of reachableModels(context)) {
    const grant = findGrant(context, summary.name);
    if (!grant) continue;
    const name = names.claim(pascalCase(summary.name));
    models.set(summary.name, { grant, name, components, valuesName: components.reserve(`${name}Values`) });
  }
  for (const [name, model] of models) {
    for (const [line, endpoint] of Object.entries(modelEndpoints(context, model, models))) {
      if (endpoint) paths.add(line, endpoint, model.grant.model.label, { model: name });
    }
  }
}

function addTools(tools: ToolDescription[], paths: Paths, components: Components): void {
  for (const { name, description, input_schema, read_only } of tools) {
    const endpoint: Endpoint = {
      id: `run${pascalCase(name)}`,
      summary: `Run ${name}`,
      description,
      body: components.add(`${pascalCase(name)}Arguments`, input_schema),
      reply: ref("ToolResult"),
      approval: read_only ? undefined : "sometimes",
    };
    paths.add("POST /api/v1/tools/{name}", endpoint, "Tools", { name });
  }
}
