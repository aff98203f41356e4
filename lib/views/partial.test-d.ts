import { expectTypeOf } from "vitest";
import { z } from "zod";
import { computed, isMissing, MISSING, maybeMissing, partial, readOnly, view, writeOnly } from "./index.ts";

const Address = z.object({ city: z.string(), zip: z.string().nullable() });
const User = z.object({
  name: z.string(),
  role: z.enum(["a", "b"]).default("a"),
  address: Address,
  past: z.array(Address),
});
type Address = z.output<typeof Address>;
type Loose = { city?: string; zip?: string | null };

const deep = partial(User).parse({});
expectTypeOf(deep).toEqualTypeOf<{ name?: string; role?: "a" | "b"; address?: Loose; past?: Loose[] }>();
// @ts-expect-error A partial is not its full model.
deep satisfies z.output<typeof User>;
// @ts-expect-error Optional does not mean nullable.
deep.name = null;
deep.name = MISSING;
if (!isMissing(deep.role)) expectTypeOf(deep.role).toEqualTypeOf<"a" | "b">();

expectTypeOf(partial(User, { recursive: false }).parse({}).address).toEqualTypeOf<Address | undefined>();
expectTypeOf(partial(User, { fields: ["name", "past.city", "address.*"] }).parse({})).toEqualTypeOf<{
  name?: string;
  role: "a" | "b";
  address: Loose;
  past: { city?: string; zip: string | null }[];
}>();
expectTypeOf(partial(User, { fields: ["*.zip"] }).parse({}).address).toEqualTypeOf<{
  city: string;
  zip?: string | null;
}>();
expectTypeOf(partial(User, { fields: [] }).parse({})).toEqualTypeOf<z.output<typeof User>>();
// @ts-expect-error No such field.
partial(User, { fields: ["name", "nmae"] });
// @ts-expect-error No such nested field.
partial(User, { fields: ["past.town"] });
// @ts-expect-error Text has no fields.
partial(User, { fields: ["name.*"] });

// Names that are known only at run time may be any field's.
expectTypeOf(partial(User, { fields: ["name"] as string[] }).parse({})).toEqualTypeOf<typeof deep>();

const Mixed = z.object({
  pay: z.discriminatedUnion("kind", [z.object({ kind: z.literal("card"), last: z.string() })]),
  byName: z.record(z.string(), Address),
  byKind: z.record(z.enum(["home"]), z.number()),
  pair: z.tuple([z.number(), Address.nullable()]),
  size: z.string().transform((text) => ({ length: text.length })),
  at: z.date(),
  extra: z.json(),
});
expectTypeOf(partial(Mixed).parse({})).toEqualTypeOf<{
  pay?: { kind: "card"; last?: string };
  byName?: Record<string, Loose>;
  byKind?: { home?: number };
  pair?: [number, Loose | null];
  size?: { length: number };
  at?: Date;
  extra?: z.core.util.JSONType;
}>();

const Tree = z.object({
  name: z.string(),
  get children(): z.ZodArray<typeof Tree> {
    return z.array(Tree);
  },
});
type LooseTree = { name?: string; children?: LooseTree[] };
expectTypeOf(partial(Tree).parse({})).toExtend<LooseTree>();
({ children: [{ children: [{}] }] }) satisfies z.output<ReturnType<typeof partial<typeof Tree>>>;
partial(Tree, { fields: ["children.children.children.name"] });

type Chain = { id: number; next: Chain | null };
const Chain: z.ZodType<Chain> = z.lazy(() => z.object({ id: z.number(), next: Chain.nullable() }));
expectTypeOf(partial(Chain).parse({}).next?.next?.id).toEqualTypeOf<number | undefined>();
expectTypeOf(partial(Chain, { fields: ["id"] }).parse({})).toEqualTypeOf<{ id?: number; next: Chain | null }>();

expectTypeOf(z.object({ n: maybeMissing(z.number().default(1)) }).parse({})).toEqualTypeOf<{ n?: number }>();

const Account = z.object({ id: readOnly(z.number()), pin: writeOnly(z.string()).nullable(), address: Address });
type Change = { pin?: string | null; address?: Loose };
expectTypeOf(partial(view(Account, "update")).parse({})).toEqualTypeOf<Change>();
expectTypeOf(view(partial(Account), "update").parse({})).toEqualTypeOf<Change>();

const Sized = computed(Address, { size: { schema: z.number(), compute: (address) => address.city.length } });
expectTypeOf(view(partial(Sized), "load").parse({}).size).toEqualTypeOf<number | undefined>();
