import { ProtocolError, ProtocolErrorCode, Server } from "@modelcontextprotocol/server";
import { failureBody } from "../../http/failure.ts";
import type { RunContext, Services } from "../../operations/context.ts";
import { packageVersion } from "../../project/package-version.ts";
import { callTool } from "../call-tool.ts";
import { listTools } from "../list-tools.ts";
import { toMcpResult, toMcpTool } from "./to-mcp.ts";

const INSTRUCTIONS = [
  "These tools reach a SQL database under an access policy, and every call is audited.",
  "Learn the models and fields that you may use before you query them.",
  "Masked, hashed and redacted values are not the real ones: never write them back.",
  "A result that holds an approval has changed nothing yet. It waits for a person, so do not send it again.",
].join(" ");

/** Gives the context of one call, or throws its refusal, after telling `onRecorded` the id of its audit record. */
export type Admission = (requestId: string, onRecorded?: (id: string) => void) => Promise<RunContext> | RunContext;

/** The SDK's low-level server: the tools differ by caller and from call to call, and `callTool` checks the arguments. */
export function createMcpServer({ logger }: Services, admit: Admission): Server {
  const server = new Server(
    { name: "louver", title: "Louver", version: packageVersion() },
    { capabilities: { tools: {} }, instructions: INSTRUCTIONS },
  );
  // The SDK would send the message of whatever is thrown, the database's own text included.
  server.setRequestHandler("tools/list", async () => {
    const requestId = crypto.randomUUID();
    try {
      const { tools } = await listTools(await admit(requestId));
      return { tools: tools.map(toMcpTool) };
    } catch (thrown) {
      const error = failureBody(logger, thrown, requestId);
      const isOurs = error.code === "INTERNAL_ERROR" || error.code === "UNAVAILABLE";
      throw new ProtocolError(ProtocolErrorCode[isOurs ? "InternalError" : "InvalidRequest"], error.message, error);
    }
  });
  server.setRequestHandler("tools/call", async ({ params }) => {
    const requestId = crypto.randomUUID();
    let audit_id: string | null = null;
    try {
      const context = await admit(requestId, (id) => {
        audit_id = id;
      });
      return toMcpResult(await callTool(context, params.name, params.arguments));
    } catch (thrown) {
      return toMcpResult({ success: false, data: null, error: failureBody(logger, thrown, requestId), audit_id });
    }
  });
  return server;
}
