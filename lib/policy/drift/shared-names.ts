import { WILDCARD } from "../document.ts";
import type { Path, PolicyFile } from "../policy-file.ts";

/** A column, a path into one, or a relation, as a rule for every model names it. */
export interface SharedName {
  name: string;
  path: Path;
}

/** Such a rule holds wherever its name is found, so loading can't tell that one model has lost it. */
export function sharedNames({ document }: PolicyFile): SharedName[] {
  const at = (path: Path, names: Iterable<string> = []): SharedName[] => [...names].map((name) => ({ name, path }));
  const ofRoles = [...(document.roles ?? [])].flatMap(([role, { models }]) => {
    const { fields, relations, write_policy: writes } = models?.get(WILDCARD) ?? {};
    const path = ["roles", role, "models", WILDCARD];
    return [
      ...at([...path, "fields"], fields?.keys()),
      ...at([...path, "relations"], relations?.keys()),
      ...at([...path, "write_policy", "auto_set"], writes?.auto_set?.keys()),
      ...(["fields", "immutable_fields", "required_fields"] as const).flatMap((list) =>
        at([...path, "write_policy", list], writes?.[list]),
      ),
    ];
  });
  return [
    ...at(["models", WILDCARD, "fields"], document.models?.get(WILDCARD)?.fields?.keys()),
    ...at(["audit", "snapshot_fields"], document.audit?.snapshot_fields),
    ...ofRoles,
  ].filter(({ name }) => name !== WILDCARD);
}
