// Zod checks every item before a list's length, and keeps an issue for each faulty one. A long list would fill the memory.
import { z } from "zod";
import { isJsonObject } from "../views/json.ts";

/** A list that is measured before it is read, and read only as far as its first fault. */
export function boundedList<Item>(item: z.ZodType<Item>, most: number): z.ZodType<Item[]> {
  return z
    .array(z.unknown())
    .max(most, `Give at most ${most.toLocaleString("en")} items`)
    .transform((inputs, context): Item[] => {
      const items: Item[] = [];
      for (const [at, input] of inputs.entries()) {
        const parsed = item.safeParse(input);
        if (parsed.success) {
          items.push(parsed.data);
          continue;
        }
        const [issue] = parsed.error.issues;
        context.addIssue({ code: "custom", message: issue?.message, path: [at, ...(issue?.path ?? [])] });
        return z.NEVER;
      }
      return items;
    });
}

/** A list whose items may hold more of their kind under `branch`. The limit is on all of them together. */
export function boundedTree<Item>(item: z.ZodType<Item>, branch: string, most: number): z.ZodType<Item[]> {
  const sizeOf = (list: unknown): number =>
    Array.isArray(list) ? list.reduce((sum, each) => sum + 1 + (isJsonObject(each) ? sizeOf(each[branch]) : 0), 0) : 0;
  const message = `Give at most ${most.toLocaleString("en")} items, counting those inside "${branch}"`;
  return z
    .unknown()
    .refine((input) => sizeOf(input) <= most, message)
    .pipe(boundedList(item, most));
}
