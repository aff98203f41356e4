import { BUILT_IN_TOOL_NAMES } from "../../wire/tools.ts";
import { CONSOLE_SECTIONS } from "../../wire/viewer.ts";
import { WILDCARD } from "../document.ts";
import type { Role } from "../policy.ts";
import { mayRunTool } from "../role-tools.ts";
import { type Finding, gainIf } from "./finding.ts";

/** What changes for a role apart from its models and its limits. */
export function diffRole(before: Role | undefined, after: Role): Finding[] {
  // People who already hold a role of that name gain whatever it is then given, which is told change by change.
  const arrival: Finding[] = before ? [] : [{ kind: "role", direction: "neutral", words: "is a new role" }];
  return [...arrival, ...diffSections(before, after), ...diffTools(before, after), ...diffTotp(before, after)];
}

function diffTotp(before: Role | undefined, { requiresTotp }: Role): Finding[] {
  if (!before || before.requiresTotp === requiresTotp) return [];
  const words = `${requiresTotp ? "now" : "no longer"} requires two-step sign-in`;
  return [{ kind: "role", direction: gainIf(!requiresTotp), words }];
}

function diffSections(before: Role | undefined, after: Role): Finding[] {
  return CONSOLE_SECTIONS.flatMap((section): Finding[] => {
    const has = after.console.includes(section);
    if (has === (before?.console.includes(section) ?? false)) return [];
    const words = `${has ? "now" : "no longer"} has the console's ${section} section`;
    return [{ kind: "section", direction: gainIf(has), words }];
  });
}

function diffTools(before: Pick<Role, "tools"> = { tools: [] }, after: Role): Finding[] {
  return [...new Set([...BUILT_IN_TOOL_NAMES, ...before.tools, ...after.tools])].flatMap((name): Finding[] => {
    const may = mayRunTool(after, name);
    if (may === mayRunTool(before, name)) return [];
    const words = `${may ? "now" : "no longer"} runs ${name === WILDCARD ? "every custom tool" : `the tool ${name}`}`;
    return [{ kind: "tool", direction: gainIf(may), words }];
  });
}
