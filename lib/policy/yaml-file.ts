import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type YAMLMap } from "yaml";
import type { z } from "zod";
import type { PolicySource, Rule } from "./policy.ts";
import { PolicyError, type PolicyFault } from "./policy-error.ts";
import { yamlFaults } from "./yaml-faults.ts";

export type Path = readonly (string | number)[];

/** A YAML file that has the right shape, with the line of each of its parts and the faults found in it since. */
export class YamlFile<Content> {
  readonly document: Content;
  private readonly source: PolicySource;
  private readonly lines = new LineCounter();
  private readonly yaml: Document;
  private readonly indexes = new WeakMap<YAMLMap, Map<unknown, YAMLMap["items"][number]>>();
  private readonly faults: PolicyFault[] = [];

  constructor(source: PolicySource, schema: z.ZodType<Content>) {
    this.source = source;
    this.yaml = parseDocument(source.text, { lineCounter: this.lines, stringKeys: true, prettyErrors: false });
    this.faults.push(...yamlFaults(source.text, this.yaml, this.lines));
    this.throwFaults();
    const parsed = schema.safeParse(this.plainData());
    for (const issue of parsed.error?.issues ?? []) {
      this.fault(
        issue.path.map((step) => (typeof step === "number" ? step : String(step))),
        issue.message,
      );
    }
    if (!parsed.success) throw new PolicyError(source.file, this.faults);
    this.document = parsed.data;
  }

  ruleAt(path: Path): Rule {
    return { path: path.join("."), line: this.lineOf(path) };
  }

  fault(path: Path, message: string): void {
    this.faults.push({
      line: this.lineOf(path) ?? 1,
      message: path.length > 0 ? `${message} (at ${path.join(".")})` : message,
    });
  }

  throwFaults(): void {
    if (this.faults.length > 0) throw new PolicyError(this.source.file, this.faults);
  }

  private plainData(): unknown {
    try {
      return this.yaml.toJS();
    } catch (error) {
      const message = `Faulty YAML: ${error instanceof Error ? error.message : String(error)}.`;
      throw new PolicyError(this.source.file, [{ line: null, message }]);
    }
  }

  /** The line of the deepest part of the path that the file spells out. */
  private lineOf(path: Path): number | null {
    let node: unknown = this.yaml.contents;
    let offset: number | undefined;
    for (const step of path) {
      if (isAlias(node)) node = node.resolve(this.yaml);
      const pair = isMap(node) ? this.indexOf(node).get(step) : undefined;
      const item = isSeq(node) && typeof step === "number" ? node.items[step] : undefined;
      const marker = pair?.key ?? item;
      if (!isNode(marker)) break;
      offset = marker.range?.[0];
      node = pair ? pair.value : item;
    }
    return offset === undefined ? null : this.lines.linePos(offset).line;
  }

  private indexOf(map: YAMLMap): Map<unknown, YAMLMap["items"][number]> {
    const index =
      this.indexes.get(map) ?? new Map(map.items.map((pair) => [isScalar(pair.key) ? pair.key.value : pair.key, pair]));
    this.indexes.set(map, index);
    return index;
  }
}
