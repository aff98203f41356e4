import type { Model, Policy } from "../../../policy/policy.ts";
import { keyOf, type NameIndex, nameIndex, type Subject, subjectName } from "./name-index.ts";

const FIELD_AFTER_MODEL = /(?:['’]s?)?[ .›]+/g;
const MODEL_AFTER_FIELD = / (?:of|in|on|from|for) (?:(?:the|an?) )?/gi;

/** All that the text may name. A name spelt in full and exactly means only itself. */
export function findSubjects(policy: Policy, text: string): Subject[] {
  const index = nameIndex(policy);
  const qualified = qualifiedReadings(index, text).flatMap(({ model, rest }) =>
    fieldsNamed(index, rest).filter((subject) => subject.model === model),
  );
  const models = modelsNamed(index, text.replace(/ (?:records?|rows?|table|model)$/i, ""));
  const all = [...(index.models.get(keyOf(text)) ?? models), ...qualified, ...fieldsNamed(index, text)];
  const distinct = [...new Map(all.map((subject) => [subjectName(subject), subject])).values()];
  const exact = distinct.filter((subject) => subject.field && subjectName(subject) === text);
  return exact.length > 0 ? exact : distinct;
}

/** Each way to take the text as a model and something in it: `customers.ssn`, "customer's SSN", "SSN of customers". */
export function qualifiedReadings(index: NameIndex, text: string): { model: Model; rest: string }[] {
  const cuts = (separator: RegExp): [before: string, after: string][] =>
    [...text.matchAll(separator)].map((cut) => [text.slice(0, cut.index), text.slice(cut.index + cut[0].length)]);
  const readings = [...cuts(FIELD_AFTER_MODEL), ...cuts(MODEL_AFTER_FIELD).map(([field, model]) => [model, field])];
  return readings.flatMap(([name = "", rest = ""]) => modelsNamed(index, name).map(({ model }) => ({ model, rest })));
}

function modelsNamed({ models }: NameIndex, text: string): Subject[] {
  const key = keyOf(text);
  return [key, `${key}s`, `${key}es`, key.replace(/y$/, "ies")].map((form) => models.get(form)).find(Boolean) ?? [];
}

function fieldsNamed({ fields }: NameIndex, text: string): Subject[] {
  // Any path into a JSON column has an answer, whether or not a rule names it. Its keys are taken as they are spelt.
  const steps = text.split(/ ?› ?|\./);
  const inside = steps.slice(1).flatMap((_, at) => {
    const path = steps.slice(at + 1);
    return (path.includes("") ? [] : (fields.get(keyOf(steps.slice(0, at + 1).join("."))) ?? []))
      .filter(({ model, field }) => field.path.length === 0 && model.columns.get(field.field)?.type.kind === "json")
      .map(({ model, field }) => ({ model, field: { field: field.field, path } }));
  });
  const known = fields.get(keyOf(text)) ?? [];
  // "Address.Street" most likely means the path that a rule names, and not one that differs from it by case.
  const withNamedPath = new Set(known.filter(({ field }) => field.path.length > 0).map(({ model }) => model));
  return [...known, ...inside.filter(({ model }) => !withNamedPath.has(model))];
}
