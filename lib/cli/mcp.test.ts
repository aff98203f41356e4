import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { AGENT_POLICY, type AgentShop, openAgentShop } from "../../test/support/agent-shop.ts";
import { BUILT_COMMAND, runCommand } from "../../test/support/command.ts";
import { projectFolder, type TempFolder } from "../../test/support/project-folder.ts";

let shop: AgentShop;
let folder: TempFolder;

beforeAll(async () => {
  shop = await openAgentShop();
  folder = projectFolder(shop.database.url, AGENT_POLICY);
  writeFileSync(join(folder.path, "louver.config.ts"), 'console.log("A word from the config");\nexport default {};\n');
});
afterAll(async () => {
  await shop.close();
  folder.remove();
});

it("answers all that is piped to it, exactly, and prints nothing else", async () => {
  const filters = '[{"field":"id","op":"eq","value":9007199254740993}]';
  const args = `{"model":"customers","select":["name"],"filters":${filters}}`;
  const stdin = `not JSON\n\n{}\n{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"query","arguments":${args}}}`;
  const line = ["mcp", "--as", "agent@example.com", "--role", "admin"];
  const { code, stdout, stderr } = await runCommand(line, { cwd: folder.path, stdin });
  const [unreadable, invalid, answer, ...rest] = stdout
    .trimEnd()
    .split("\n")
    .map((text) => JSON.parse(text));
  expect([code, unreadable.error.code, invalid.error.code, rest]).toEqual([0, -32700, -32600, []]);
  expect(answer.result.structuredContent.data.rows).toMatchObject([{ values: { name: "Odd" } }]);
  expect(stderr).toContain("A word from the config");
  const seals = await shop.project.services.audit.sealedAfter(0, 100);
  expect(seals.flatMap(({ entries }) => entries.map(({ id }) => id))).toContain(
    answer.result.structuredContent.audit_id,
  );
});

it("serves the SDK's client, and follows the policy and the token from call to call", async () => {
  const { accounts } = shop.project;
  const { token } = await accounts.createToken("agent@example.com");
  const client = new Client({ name: "test", version: "1" });
  const args = [BUILT_COMMAND, "mcp", "--dir", folder.path];
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args, env: { LOUVER_TOKEN: token }, stderr: "ignore" }),
  );
  onTestFinished(() => client.close());
  const get = async () =>
    (await client.callTool({ name: "get", arguments: { model: "customers", id: "1" } })).structuredContent;

  const { tools } = await client.listTools();
  expect(tools.find(({ name }) => name === "delete").annotations).toMatchObject({ destructiveHint: true });
  expect((await get()).data.values.email).toBe("a***@***.com");

  writeFileSync(join(folder.path, "policy.yaml"), AGENT_POLICY.replace("email: mask,", "email: redact,"));
  expect((await get()).data.values.email).toBe("[REDACTED]");

  writeFileSync(join(folder.path, "policy.yaml"), AGENT_POLICY.replace("  agent:", "  agent:\n    rate_limit: 2"));
  expect((await get()).error).toMatchObject({ code: "RATE_LIMITED", details: { limit: 2 } });

  await accounts.revokeToken(token);
  expect(await get()).toMatchObject({ error: { code: "UNAUTHENTICATED" }, audit_id: expect.any(String) });
  await expect(client.listTools()).rejects.toThrow("revoked");
});

it("does not start without someone to act as", async () => {
  expect(await runCommand(["mcp"], { cwd: folder.path })).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining("LOUVER_TOKEN"),
  });
});
