import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { BaseChatModel } from "@langchain/core/language_models/chat_models";
import { ToolMessage } from "@langchain/core/messages";
import Database from "better-sqlite3";
import type { Toolset } from "louver";
import { buildGraph } from "./graph.ts";
import { openShop } from "./open-shop.ts";
import { type Line, ScriptedModel } from "./scripted-model.ts";

const PRINCIPAL = { user_id: "helpdesk-bot@example.com", roles: ["lookup", "order_desk"], tenant_id: "north" };
const REQUESTS = ["Has order 1 shipped?", "Please cancel order 1. I ordered it twice."];
const SCRIPT: Line[] = [
  "lookup",
  { name: "get", args: { model: "orders", id: 1 } },
  "Order 1 is paid, and has not shipped yet.",
  "order",
  { name: "cancel_order", args: { id: 1, reason: "The customer ordered it twice" } },
  "Order 1 is cancelled.",
];

async function chooseModel(module: string | undefined): Promise<BaseChatModel> {
  if (module === undefined) {
    console.log("The chat model is scripted. The graph, the tools, the policy and the audit log are real.");
    return new ScriptedModel(SCRIPT);
  }
  const { default: model } = await import(pathToFileURL(resolve(module)).href);
  if (typeof model?.bindTools === "function") return model;
  throw new Error(`The default export of ${module} must be a LangChain chat model that can call tools.`);
}

async function converse(toolset: Toolset, model: BaseChatModel, requests: string[]): Promise<void> {
  const graph = buildGraph(toolset, model);
  const traceId = crypto.randomUUID();
  for (const request of requests) {
    console.log(`\n> ${request}`);
    const input = { messages: [{ role: "user", content: request }], principal: PRINCIPAL, traceId };
    let answer = "";
    for await (const [mode, event] of await graph.stream(input, { streamMode: ["tools", "values"] })) {
      if (mode === "values") answer = event.messages.at(-1)?.text ?? "";
      else if (event.event === "on_tool_end" && ToolMessage.isInstance(event.output)) {
        console.log(`  ${event.name}: ${event.output.status}, audit_id ${event.output.artifact.audit_id}`);
      }
    }
    console.log(answer);
  }
}

function printAuditLog(file: string): void {
  const database = new Database(file);
  const columns = "id, active_role, tool_name, model, trace_id";
  console.log("\nThe audit log:");
  console.table(database.prepare(`select ${columns} from louver_audit where trace_id is not null order by seq`).all());
  database.close();
}

const [module, ...requests] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "louver-langgraph-"));
const file = join(folder, "shop.db");
try {
  const model = await chooseModel(module);
  const toolset = await openShop(file);
  await converse(toolset, model, requests.length > 0 ? requests : REQUESTS).finally(toolset.close);
  printAuditLog(file);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
