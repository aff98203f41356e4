import { lstatSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "prettier";
import { didYouMean } from "../../policy/nearest-name.ts";
import { SetupError } from "../../wire/errors.ts";
import { readPolicyInputs } from "../check-policy.ts";
import { type Audience, chooseAudience } from "./choose-audience.ts";
import { claimName, pascalCase, snakeCase } from "./source-text.ts";
import { toolModule } from "./tool-module.ts";

const HEADER = '// A starting point from "louver generate tools". It is yours to edit, and is never overwritten.';
// With a verb and a number, a tool's name stays within 64 characters.
const LONGEST_STEM = 50;

export interface ToolsRequest {
  directory: string;
  /** Every model, when empty. */
  models?: string[];
  role?: string;
}

export interface WrittenModule {
  file: string;
  exported: string;
  /** The line by which an index imports it. */
  importLine: string;
  tools: string[];
}

export interface GeneratedTools {
  written: WrittenModule[];
  /** The models' files that were there already. */
  kept: string[];
  wroteIndex: boolean;
}

/** Writes a module of tools for each model that has no file yet, and an index of them if there is none. */
export async function generateTools(
  project: string,
  { directory, models = [], role }: ToolsRequest,
): Promise<GeneratedTools> {
  const inputs = await readPolicyInputs(project);
  const audience = chooseAudience(inputs, role);
  const chosen = chooseModels(audience, models);
  if (attempt(directory, () => statSync(directory, { throwIfNoEntry: false }))?.isFile()) {
    throw new SetupError(`${directory} is a file. Name a folder with --output.`);
  }
  const isFree = (file: string): boolean =>
    !attempt(directory, () => lstatSync(join(directory, file), { throwIfNoEntry: false }));
  const [stems, exports] = [new Set(["index"]), new Set<string>()];
  const toolNames = new Set(inputs.code?.tools?.map(({ name }) => name));
  const sources = new Map<string, string>();
  const written: WrittenModule[] = [];
  const kept: string[] = [];

  // Every model takes its names, so that they don't depend on which are asked for.
  for (const model of [...audience.policy.models.keys()].sort()) {
    const stem = claimName(stems, snakeCase(model).slice(0, LONGEST_STEM) || "model");
    const exported = claimName(exports, `toolsFor${pascalCase(stem)}`);
    const access = audience.policy.accessTo(audience.role, model);
    if (!access || !chosen.includes(model)) continue;
    const base = stem.replaceAll("_", "-");
    const file = `${base}.ts`;
    if (!isFree(file)) {
      kept.push(file);
      continue;
    }
    const { source, names } = toolModule(audience, access, exported, (verb) => claimName(toolNames, `${verb}_${stem}`));
    sources.set(file, source);
    written.push({ file, exported, importLine: `import { ${exported} } from "./${base}.js";`, tools: names });
  }
  const wroteIndex = written.length > 0 && isFree("index.ts");
  if (wroteIndex) sources.set("index.ts", indexSource(written));
  await writeNew(directory, sources);
  return { written, kept, wroteIndex };
}

function chooseModels({ policy, role, isUnrestricted }: Audience, named: string[]): string[] {
  const reached = [...policy.models.keys()].filter((model) => policy.accessTo(role, model));
  const lacks = isUnrestricted ? "There is no model" : `The ${role} role reaches no model`;
  const unknown = named.find((model) => !reached.includes(model));
  if (unknown !== undefined) throw new SetupError(`${lacks} "${unknown}".${didYouMean(unknown, reached)}`);
  if (reached.length === 0) throw new SetupError(`${lacks} to write tools for.`);
  return named.length > 0 ? named : reached;
}

function indexSource(modules: WrittenModule[]): string {
  const imports = modules.map(({ importLine }) => importLine).join("\n");
  return `${imports}\n\nexport const tools = [${modules.map(({ exported }) => `...${exported}`).join(", ")}];`;
}

async function writeNew(directory: string, sources: Map<string, string>): Promise<void> {
  for (const [file, source] of sources) {
    const text = await format(`${HEADER}\n${source}`, { parser: "typescript", printWidth: 120 });
    attempt(directory, () => {
      mkdirSync(directory, { recursive: true });
      writeFileSync(join(directory, file), text, { flag: "wx" });
    });
  }
}

function attempt<Result>(directory: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new SetupError(`Can't write to ${directory} (${code}). Name another folder with --output.`);
  }
}
