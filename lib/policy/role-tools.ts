import { BUILT_IN_TOOL_NAMES } from "../wire/tools.ts";
import { WILDCARD } from "./document.ts";
import type { ProjectCode } from "./model-code.ts";
import { didYouMean } from "./nearest-name.ts";
import type { Model, Role } from "./policy.ts";
import type { CodeFault, PolicyFile } from "./policy-file.ts";

/** A custom tool must be listed. The built-in ones are all open to a role that lists none of them. */
export function mayRunTool({ tools }: Pick<Role, "tools">, name: string): boolean {
  if (tools.includes(name) || tools.includes(WILDCARD)) return true;
  return BUILT_IN_TOOL_NAMES.includes(name) && !tools.some((listed) => BUILT_IN_TOOL_NAMES.includes(listed));
}

export function checkTools(file: PolicyFile, models: ReadonlyMap<string, Model>, code: ProjectCode | undefined): void {
  const known = [...BUILT_IN_TOOL_NAMES, ...(code?.tools ?? []).map(({ name }) => name)];
  for (const [role, { tools = [] }] of file.document.roles ?? []) {
    for (const [index, name] of tools.entries()) {
      if (name === WILDCARD || known.includes(name)) continue;
      file.fault(["roles", role, "tools", index], `There is no tool "${name}".${didYouMean(name, known)}`);
    }
  }
  const faults = (code?.tools ?? []).flatMap(({ name, model }, at, all): CodeFault[] => {
    if (all.findIndex((other) => other.name === name) < at) return [{ message: `Two tools are named "${name}".` }];
    if (model === undefined || models.has(model)) return [];
    const message = `The tool "${name}" is for "${model}", which is no model.${didYouMean(model, models.keys())}`;
    return [{ model, message }];
  });
  if (code) file.reportCodeFaults(code.file, faults);
}
