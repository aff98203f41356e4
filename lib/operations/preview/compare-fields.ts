import { partAt, wholePart } from "../../policy/parts/part.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { getOwn, jsonEqual } from "../../views/json.ts";
import type { ComparedCell, ComparedField, Pair } from "../../wire/comparison.ts";
import { fieldSpecs } from "../describe/field-specs.ts";
import type { Grant } from "../grant.ts";
import type { SideReading } from "./read-side.ts";

/** A field that neither the sides nor the previewer get is left out, name and all. */
export function compareFields(own: Grant, [left, right]: Pair<SideReading>): ComparedField[] {
  const [leftCell, rightCell] = [cellsOf(left), cellsOf(right)];
  return [...own.model.fieldSettings].flatMap(([name, { label }]): ComparedField[] => {
    const cells: Pair<ComparedCell | null> = [leftCell(name), rightCell(name)];
    if (!own.fields.has(name) && cells.every((cell) => cell === null || cell.action === "deny")) return [];
    const fields = [left, right].map(({ access }) => access?.fields.get(name));
    const paths = fields.flatMap((field) => field?.parts?.named ?? []);
    const [leftRights, rightRights] = fields.map((field, side) => rightsIn(cells[side], field, paths));
    const [leftShown, rightShown] = cells.map((cell) => cell?.shown);
    const valuesDiffer = leftShown && rightShown && !jsonEqual(leftShown.value, rightShown.value);
    return [{ name, label, cells, differs: leftRights !== rightRights || valuesDiffer === true }];
  });
}

function cellsOf({ access, shown }: SideReading): (name: string) => ComparedCell | null {
  const specs = new Map((shown ? fieldSpecs(shown.grant, "load") : []).map((spec) => [spec.name, spec]));
  return (name) => {
    const field = access?.fields.get(name);
    if (!field) return null;
    const { action, why, views, unwritable, lookup, reveal } = field;
    if (action === "deny") return { action, why, editable: false, lookup: false };
    const spec = specs.get(name);
    const value = shown && getOwn(shown.values, name);
    const heldBack = !readsAlike(field, shown?.grant.fields.get(name));
    return {
      action: views.load ? action : "unread",
      why: views.load ? why : "The field's access mode keeps every role from reading it.",
      editable: views.update,
      read_only_reason: unwritable.update,
      reveal,
      lookup,
      shown: spec && value !== undefined ? { field: spec, value, held_back: heldBack } : undefined,
    };
  };
}

function readsAlike(theirs: FieldAccess, shown: FieldAccess | undefined): boolean {
  const paths = shown?.parts?.named ?? [];
  return shown !== undefined && readingOf(theirs, paths) === readingOf(shown, paths);
}

/** Marks come from the sides' rights, since the previewer's own mask can make two different values look the same. */
function rightsIn(cell: ComparedCell | null | undefined, field: FieldAccess | undefined, paths: string[][]): string {
  if (!cell || !field || cell.action === "deny") return "none";
  return JSON.stringify([cell.editable, cell.reveal, cell.lookup, cell.action !== "unread" && readingOf(field, paths)]);
}

function readingOf(field: FieldAccess, paths: string[][]): string {
  const parts = [[], ...paths].map((path) => partAt(wholePart(field), path));
  return JSON.stringify(parts.map(({ action, maskPattern }) => [action, maskPattern]));
}
