import { noSuchColumn } from "../../policy/build-models.ts";
import { fieldNames, isFieldName } from "../../policy/field-names.ts";
import { partAt, splitPartName, wholePart } from "../../policy/parts/part.ts";
import { type Decision, type Expectation, expectEach, type ModelSubject, outOfReach } from "./expectation.ts";
import type { TestEntry } from "./test-document.ts";

const WHEN_OUT_OF_REACH = {
  action: "deny",
  mask_pattern: "none",
  lookup: false,
  reveal: "deny",
  writable: false,
  creatable: false,
};

type Setting = keyof typeof WHEN_OUT_OF_REACH;

export function expectFields(subject: ModelSubject, { fields }: TestEntry): Expectation[] {
  const { model } = subject;
  return [...(fields ?? [])].flatMap(([name, written]) => {
    const path = ["fields", name];
    if (!isFieldName(model, name)) subject.fault(path, noSuchColumn(model.name, name, fieldNames(model)));
    if (Object.keys(written).length === 0) subject.fault(path, "Say what is expected of this field, such as mask.");
    return expectEach(path, written, (setting) => ({
      topic: `${setting === "action" ? "" : `${setting} of `}${model.name}.${name}`,
      decide: () => decideSetting(subject, name, setting),
    }));
  });
}

function decideSetting(subject: ModelSubject, name: string, setting: Setting): Decision {
  const inside = subject.model.fieldSettings.has(name) ? undefined : splitPartName(subject.model.columns, name);
  const field = subject.access?.fields.get(inside?.column.name ?? name);
  if (!field) return outOfReach(subject, WHEN_OUT_OF_REACH[setting]);
  const { action, mixedBy, maskPattern, reveal, views, unwritable, why, rule } = partAt(
    wholePart(field),
    inside?.path ?? [],
  );
  switch (setting) {
    case "action":
      if (!views.load && action !== "deny") {
        return { actual: "deny", why: "Its access modes keep it from being read.", rule: field.settings.modesRule };
      }
      if (views.load && mixedBy === "actions")
        return { actual: "partial", why: "Its parts have rules of their own.", rule };
      return { actual: action, why, rule };
    case "mask_pattern":
      return { actual: maskPattern ?? "none", why, rule };
    case "lookup":
      // What is read in clear can be looked up like any filter.
      return { actual: !inside && views.load && (field.lookup || field.action === "allow"), why, rule };
    case "reveal":
      return { actual: reveal ?? "deny", why, rule };
    case "writable":
      return { actual: views.update, why: unwritable.update ?? why, rule };
    case "creatable":
      return { actual: views.create, why: unwritable.create ?? why, rule };
  }
}
