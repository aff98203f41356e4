import type { ModelAccess } from "../policy.ts";
import { type Finding, gainIf } from "./finding.ts";

export function diffExport(before: ModelAccess | undefined, { exports, model }: ModelAccess): Finding[] {
  if ((before?.exports.allowed ?? false) === exports.allowed) return [];
  const words = `may ${exports.allowed ? "now" : "no longer"} export ${model.name}`;
  return [{ kind: "export", direction: gainIf(exports.allowed), words }];
}
