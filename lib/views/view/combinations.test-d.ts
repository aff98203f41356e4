import { expectTypeOf } from "vitest";
import { z } from "zod";
import { computed, hidden, readOnly, readOnlyOnCreation, view, writeOnly } from "../index.ts";

const Item = z.object({ sku: z.string(), cost: hidden(z.number()) });

// Computed fields add up, keep a mark on the object, and may have a mode of their own.
const Twice = computed(computed(readOnly(Item), { a: { schema: z.int(), compute: () => 1 } }), {
  b: { schema: readOnlyOnCreation(z.enum(["x", "y"])), compute: () => "x" as const },
});
const Holder = z.object({ name: z.string(), item: Twice });
expectTypeOf(view(Holder, "create").parse({})).toEqualTypeOf<{ name: string }>();
expectTypeOf(view(Holder, "load").parse({}).item).toEqualTypeOf<{ sku: string; a: number }>();
expectTypeOf(view(Holder, "create_result").parse({}).item).toEqualTypeOf<{ sku: string; a: number; b: "x" | "y" }>();

const Mixed = z.object({
  twice: readOnly(writeOnly(Item)),
  both: Item.and(z.object({ n: z.int() })),
  some: z.partialRecord(z.enum(["a", "b"]), Item),
  brand: readOnly(z.string().brand("id")),
  picked: hidden(Item).pick({ sku: true }),
  counted: Item.transform((item) => item.sku.length),
  any: z.any(),
});
const mixed = view(Mixed, "load").parse({});
expectTypeOf<keyof typeof mixed>().toEqualTypeOf<"twice" | "both" | "some" | "brand" | "counted" | "any">();
expectTypeOf(view(Mixed, "update").parse({}).twice).toEqualTypeOf<{ sku: string }>();
expectTypeOf(mixed.both).toEqualTypeOf<{ sku: string } & { n: number }>();
expectTypeOf(mixed.some).toEqualTypeOf<{ a?: { sku: string }; b?: { sku: string } }>();
expectTypeOf(mixed.brand).toEqualTypeOf<string & z.$brand<"id">>();
expectTypeOf(mixed.counted).toEqualTypeOf<number>();
expectTypeOf(mixed.any).toBeAny();

// A model known only as a schema keeps its own type.
declare const Opaque: z.ZodType<{ a: string }>;
expectTypeOf(view(Opaque, "load").parse({})).toEqualTypeOf<{ a: string }>();
