import { expect, it } from "vitest";
import { PolicyFile } from "./policy-file.ts";

it.each([
  ["version: 1\nroles:\n  a:\n\tconsole: [audit]\n", "policy.yaml:4: Indent with spaces"],
  ["version:\u00a01\nroles: {}\n", "policy.yaml:1: Replace the no-break space"],
  ["```yaml\nversion: 1\n```\n", "policy.yaml:1: Remove the Markdown code fence"],
])("names the slip in %j", (text, message) => {
  expect(() => new PolicyFile({ file: "policy.yaml", text })).toThrow(message);
});
