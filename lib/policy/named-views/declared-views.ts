import { getOwn } from "../../views/json.ts";
import type { ViewEntry } from "../document.ts";
import type { ProjectCode } from "../model-code.ts";
import type { Model } from "../policy.ts";
import type { CodeFault, Path, PolicyFile } from "../policy-file.ts";
import { type ViewDefinition, viewDefinition } from "./named-view.ts";

/** A view as it was written, with a way to blame the place where it was. */
export interface DeclaredView {
  name: string;
  definition: ViewDefinition;
  /** The path is within the definition, with the keys that code uses. */
  fault(path: Path, message: string): void;
}

/** A model's views from the policy file, then from code. Faults in the code's are added to `codeFaults`. */
export function declaredViews(
  file: PolicyFile,
  model: Model,
  code: ProjectCode | undefined,
  codeFaults: CodeFault[],
): Map<string, DeclaredView> {
  const declared = new Map<string, DeclaredView>();
  for (const [name, entry] of file.document.models?.get(model.name)?.views ?? []) {
    const fault: DeclaredView["fault"] = (path, message) =>
      file.fault(["models", model.name, "views", name, ...path.map(keyInFile)], message);
    declared.set(name, { name, definition: definitionOf(entry), fault });
  }
  for (const [name, definition] of Object.entries(getOwn(code?.models ?? {}, model.name)?.views ?? {})) {
    const fault: DeclaredView["fault"] = (path, message) => {
      const place = ["models", model.name, "views", name, ...path].join(".");
      codeFaults.push({ model: model.name, message: `${message} (at ${place})` });
    };
    const inFile = declared.get(name);
    if (inFile) inFile.fault([], `The view "${name}" is also defined in ${code?.file}. Keep one of the two.`);
    else declared.set(name, declareInCode(name, definition, fault));
  }
  return declared;
}

/** A definition of the wrong shape is reported, and stands as an empty one so that its name is still known. */
export function declareInCode(name: string, definition: ViewDefinition, fault: DeclaredView["fault"]): DeclaredView {
  const issues = viewDefinition.safeParse(definition).error?.issues ?? [];
  for (const { path, message } of issues) fault(path.map(String), `${message}.`);
  return { name, definition: issues.length === 0 ? definition : {}, fault };
}

function definitionOf(entry: ViewEntry): ViewDefinition {
  const relations = entry.include_relations;
  return {
    extends: entry.extends,
    includeFields: entry.include_fields,
    excludeFields: entry.exclude_fields,
    includeRelations: relations instanceof Map ? Object.fromEntries(relations) : relations,
    relationDepth: entry.relation_depth,
    redact: entry.redact,
  };
}

function keyInFile(step: Path[number], at: number): Path[number] {
  return at === 0 ? String(step).replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`) : step;
}
