import type { RunContext } from "../../operations/context.ts";
import type { RunStep } from "../../operations/unit-of-work.ts";
import { isJsonObject } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import { BUILT_IN_TOOLS } from "../built-in/built-in-tools.ts";
import { type MethodName, methodsFrom } from "../methods.ts";
import type { Steps } from "./define-tool.ts";

export interface StepRules {
  readOnly: boolean;
  /** The tool's own reason, for the writes that give none. */
  reason: string | undefined;
}

export function bindSteps(runStep: RunStep, { readOnly, reason }: StepRules): Steps {
  return methodsFrom<Steps & Record<MethodName, unknown>>((name) => (args: unknown) => {
    const step = runStep(async (context: RunContext) => {
      const tool = BUILT_IN_TOOLS.find((each) => each.name === name);
      if (!tool) throw new Error(`There is no built-in tool "${name}".`);
      if (tool.readOnly) return tool.run(context, args);
      if (readOnly) throw new LouverError("WRITE_DISABLED", "This tool is read-only, so its steps can't write.");
      return tool.run(context, reason !== undefined && isJsonObject(args) ? { reason, ...args } : args);
    });
    // A step that the tool forgets to await must not bring the process down.
    step.catch(() => undefined);
    return step;
  });
}
