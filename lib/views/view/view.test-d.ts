import { expectTypeOf } from "vitest";
import { z } from "zod";
import {
  computed,
  hidden,
  readOnly,
  readOnlyOnCreation,
  toJsonSchema,
  view,
  writeOnly,
  writeOnlyOnCreation,
} from "../index.ts";

const User = z.object({
  name: z.string(),
  id: readOnly(z.int()),
  password: writeOnly(z.string()),
  token: readOnlyOnCreation(z.string()),
  invite: writeOnlyOnCreation(z.string()),
  score: hidden(z.number()),
});
expectTypeOf(view(User, "create").parse({})).toEqualTypeOf<{ name: string; password: string; invite: string }>();
expectTypeOf(view(User, "create_result").parse({})).toEqualTypeOf<{ name: string; id: number; token: string }>();
expectTypeOf(view(User, "update").parse({})).toEqualTypeOf<{ name: string; password: string }>();
expectTypeOf(view(User, "load").parse({})).toEqualTypeOf<{ name: string; id: number }>();
expectTypeOf(view(User, { modes: ["hidden", "read_only"] }).parse({})).toEqualTypeOf<{ id: number; score: number }>();
toJsonSchema(view(User, "load"));
// @ts-expect-error There is no such view.
view(User, "list");
// @ts-expect-error There is no such mode.
view(User, { modes: ["secret"] });

const Chained = z
  .object({
    both: readOnly(writeOnlyOnCreation(z.string()).optional()),
    after: hidden(z.string()).min(1).describe("").meta({}).refine(Boolean).nullable().default(null),
    before: hidden(z.string().min(1).nullable().optional()),
    extended: hidden(z.object({ a: z.string() }))
      .extend({ b: z.string() })
      .describe("")
      .optional(),
    items: hidden(z.string()).array(),
    piped: hidden(z.string()).transform(Number),
    level: writeOnly(z.int()).default(1),
    data: z.json(),
  })
  .extend({ more: readOnly(z.boolean()) });
type Json = z.output<ReturnType<typeof z.json>>;
const ChainedCreate = view(Chained, "create");
expectTypeOf<z.input<typeof ChainedCreate>>().toEqualTypeOf<{ both?: string; level?: number; data: Json }>();
expectTypeOf(view(Chained, "load").parse({})).toEqualTypeOf<{ both?: string; data: Json; more: boolean }>();

const Item = z.object({ sku: z.string(), cost: hidden(z.number()) });
type Shown = { sku: string };
const Nested = z.object({
  one: readOnly(Item).nullable(),
  maybe: Item.optional(),
  list: z.array(Item).default([]),
  byKey: z.record(z.string(), Item),
  pair: z.tuple([Item, z.int()], Item),
  either: z.union([Item, z.string()]),
  tagged: z.discriminatedUnion("kind", [Item.extend({ kind: z.literal("a") }), z.object({ kind: z.literal("b") })]),
  late: z.lazy(() => Item),
  loose: Item.loose(),
});
expectTypeOf(view(Nested, "load").parse({})).toEqualTypeOf<{
  one: Shown | null;
  maybe?: Shown;
  list: Shown[];
  byKey: Record<string, Shown>;
  pair: [Shown, number, ...Shown[]];
  either: Shown | string;
  tagged: { sku: string; kind: "a" } | { kind: "b" };
  late: Shown;
  loose: { [key: string]: unknown; sku: string };
}>();

const Tree = z.object({
  name: z.string(),
  note: hidden(z.string()),
  get children() {
    return z.array(Tree);
  },
  get parent() {
    return readOnly(Tree.optional());
  },
});
interface LoadedTree {
  name: string;
  children: LoadedTree[];
  parent?: LoadedTree;
}
interface NewTree {
  name: string;
  children: NewTree[];
}
expectTypeOf(view(Tree, "load").parse({})).toEqualTypeOf<LoadedTree>();
expectTypeOf(view(Tree, "create").parse({})).toEqualTypeOf<NewTree>();

const Priced = computed(Item, {
  price: {
    schema: z.number(),
    compute: (item) => {
      expectTypeOf(item).toEqualTypeOf<{ sku: string; cost: number }>();
      return item.cost * 2;
    },
  },
}).extend({ stock: z.int() });
expectTypeOf(view(Priced, "load").parse({})).toEqualTypeOf<{ sku: string; stock: number; price: number }>();
expectTypeOf(view(Priced, "update").parse({})).toEqualTypeOf<{ sku: string; stock: number }>();
expectTypeOf(Priced.parse({})).toEqualTypeOf<{ sku: string; cost: number; stock: number }>();
// @ts-expect-error The result must fit the schema.
computed(Item, { price: { schema: z.number(), compute: (item) => item.sku } });
