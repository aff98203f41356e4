import type { RunContext } from "../operations/context.ts";
import type { Upload } from "../operations/import/import-records.ts";
import type { JsonObject } from "../views/json.ts";

export type Method = "GET" | "POST" | "PATCH" | "DELETE";
export type ParameterKind = "text" | "integer" | "boolean" | "json";
export type QueryShape = Readonly<Record<string, ParameterKind>>;

/** A route for a signed-in caller. It names what it takes, and anything else is refused. */
export interface Route {
  method: Method;
  /** Each `{name}` stands for one percent-encoded segment. */
  path: string;
  query?: QueryShape;
  /** The keys of its JSON body. */
  body?: readonly string[];
  /** It takes any JSON object as its body. Its operation gets that under `arguments`, and gives a `ToolResult`. */
  callsTool?: true;
  /** Gets the path's, the query's and the body's values as one object. */
  operation(context: RunContext, request: JsonObject, upload: Upload): unknown;
  /** On success. Defaults to 200. */
  status?: 201 | 204;
  /** It answers 202 when its operation gives a request for approval in place of a result. */
  mayNeedApproval?: true;
  /** It honours an `Idempotency-Key`. */
  runsOnce?: true;
  /** Its operation gives an `ExportFile`, which is streamed as a download. */
  givesFile?: true;
  /** Its body is a file. Without this, its operation's `upload` refuses to give one. */
  takesFile?: true;
  /** How a request that is refused before it reaches the operation is audited. */
  tool: string;
  action: string;
}
