import type { Misfit } from "../wire/policy-history.ts";
import { type PolicyDocument, policyDocument, WILDCARD } from "./document.ts";
import type { PolicySource } from "./policy.ts";
import { PolicyError } from "./policy-error.ts";
import { type Path, YamlFile } from "./yaml-file.ts";

export type { Path };

/** A fault in the project's code, with the model that it is about, if any. */
export interface CodeFault {
  model?: string;
  message: string;
}

export class PolicyFile extends YamlFile<PolicyDocument> {
  /** Once this is set, a fault in a rule about models is put here, and does not refuse the file. */
  misfits?: Misfit[];
  private subject?: string;

  constructor(source: PolicySource) {
    super(source, policyDocument);
  }

  /** The faults that `check` finds are that model's, even in a rule under "*". */
  about(model: string, check: () => void): void {
    this.subject = model;
    check();
    this.subject = undefined;
  }

  override fault(path: Path, message: string): void {
    const model = this.subject ?? modelAt(path);
    if (!this.misfits || model === undefined) super.fault(path, message);
    else this.misfits.push(this.misfitAt(model, path, message));
  }

  misfitAt(model: string, path: Path, message: string): Misfit {
    const rule = this.ruleAt(path);
    return { model, line: rule.line, message: `${message} (at ${rule.path})` };
  }

  /** Throws them as `codeFile`'s, unless they can be kept as misfits. */
  reportCodeFaults(codeFile: string, faults: CodeFault[]): void {
    const refusing = faults.filter(({ model }) => !this.misfits || model === undefined);
    if (refusing.length > 0) {
      throw new PolicyError(
        codeFile,
        refusing.map(({ message }) => ({ line: null, message })),
      );
    }
    for (const { model = WILDCARD, message } of faults)
      this.misfits?.push({ model, line: null, message: `${codeFile}: ${message}` });
  }
}

function modelAt([section, name, key, model]: Path): string | undefined {
  if (section === "audit") return name === "snapshot_fields" ? WILDCARD : undefined;
  const found = section === "models" ? name : section === "roles" && key === "models" ? model : undefined;
  return found?.toString();
}
