import { openDatabase } from "../db/open-database.ts";
import { sourceForRole } from "../operations/named-views/view-shape.ts";
import type { Catalogue } from "../policy/catalogue.ts";
import { loadPolicy } from "../policy/load-policy.ts";
import type { ProjectCode } from "../policy/model-code.ts";
import { didYouMean } from "../policy/nearest-name.ts";
import type { PolicySource } from "../policy/policy.ts";
import { VIEW_KINDS } from "../views/access-modes.ts";
import { SetupError } from "../wire/errors.ts";
import { buildView, type RoleView, type ViewOptions } from "./build-view.ts";

export interface ViewFactory {
  view(role: string, model: string, options?: ViewOptions): RoleView;
  /** Every built-in and named view of every model that the role reaches, by model and then by view. */
  allViews(role: string, options?: Pick<ViewOptions, "redact" | "relationDepth">): AllViews;
}

export type AllViews = Record<string, Record<string, RoleView>>;

export interface ViewFactoryOptions {
  catalogue: Catalogue;
  policy: PolicySource;
  code?: ProjectCode;
}

/** Makes the schemas of a policy's views. It reads no records. Throws a `PolicyError` for a faulty policy. */
export function createViewFactory({ catalogue, policy: source, code }: ViewFactoryOptions): ViewFactory {
  const policy = loadPolicy(source, catalogue, code);

  function modelsOf(role: string): string[] {
    if (!policy.roles.has(role)) {
      throw new SetupError(`${source.file} has no role "${role}".${didYouMean(role, policy.roles.keys())}`);
    }
    return [...policy.models.keys()].filter((model) => policy.accessTo(role, model));
  }

  function view(role: string, model: string, options: ViewOptions = {}): RoleView {
    const shapes = sourceForRole(policy, role);
    const grant = shapes.grantOn(model);
    if (!grant) throw new SetupError(`The ${role} role has no model "${model}".${didYouMean(model, modelsOf(role))}`);
    return buildView(shapes, grant, options);
  }

  return {
    view,
    allViews(role, { redact, relationDepth } = {}) {
      const viewsOf = (name: string): [string, RoleView][] => {
        const model = policy.models.get(name);
        const named = model ? [...policy.viewsOf(model).keys()] : [];
        return [...VIEW_KINDS, ...named].map((base) => [
          base,
          view(role, name, { view: base, redact, ...(base === "load" && { relationDepth }) }),
        ]);
      };
      return Object.fromEntries(modelsOf(role).map((model) => [model, Object.fromEntries(viewsOf(model))]));
    },
  };
}

/** Connects only for as long as it takes, and changes nothing. A relative SQLite path starts at `baseDirectory`. */
export async function readCatalogue(databaseUrl: string, options: { baseDirectory?: string } = {}): Promise<Catalogue> {
  const database = await openDatabase(databaseUrl, options);
  try {
    return await database.readCatalogue();
  } finally {
    await database.close();
  }
}
