import * as z from "zod";
import { derivedChecks } from "../derived-rules.ts";
import { possibleOptions, schemasAt } from "../inner-schemas.ts";
import { copyMetadata, rebuild } from "../map-schema.ts";
import { type Context, unionWithParser } from "./parsing.ts";
import { droppedFrom, type Selection } from "./selection.ts";
import { withhold } from "./withhold.ts";

export function unionView(model: z.ZodUnion, selection: Selection, viewOf: (inner: z.ZodType) => z.ZodType): z.ZodType {
  const changes = {
    options: (model.options as z.ZodType[]).map(viewOf),
    checks: derivedChecks(model, droppedFrom([model], selection)),
  };
  const tag = model instanceof z.ZodDiscriminatedUnion ? model.def.discriminator : undefined;
  if (tag !== undefined && !schemasAt(model, tag).some(selection.drops)) return rebuild(model, changes);

  // Without their tag, the options of a discriminated union may overlap.
  const plain = {
    ...changes,
    discriminator: undefined,
    inclusive: tag === undefined ? model.def.inclusive : undefined,
  };
  if (selection.isWrite) return copyMetadata(model, new z.ZodUnion(z.core.util.mergeDefs(model.def, plain)));

  // The model picks the option, from the whole value: another option's view might show what this one hides.
  return unionWithParser(model, plain, (view, parse) => (payload, context) => {
    const possible = possibleOptions(model.options, payload.value);
    const chosen = chooseOption(model, possible, payload.value, context);
    const rivals = possible.filter((option) => option !== chosen);
    payload.value = withhold(payload.value, rivals, selection, chosen ? [chosen] : []);
    const option = chosen && view.def.options[model.options.indexOf(chosen)];
    return option ? option._zod.run(payload, context) : parse(payload, context);
  });
}

function chooseOption(
  model: z.ZodUnion,
  possible: readonly z.core.$ZodType[],
  value: unknown,
  context: Context,
): z.core.$ZodType | undefined {
  if (possible.length === 1) return possible[0];
  const matches = (option: z.core.$ZodType): boolean => {
    const result = option._zod.run({ value, issues: [] }, context);
    if (!(result instanceof Promise)) return result.issues.length === 0;
    // With no choice made, all that any option drops is withheld. The view's own parse reports this failure.
    result.catch(() => undefined);
    return false;
  };
  if (model.def.inclusive !== false) return possible.find(matches);
  const matching = possible.filter(matches);
  return matching.length === 1 ? matching[0] : undefined;
}
