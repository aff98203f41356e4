import { expectTypeOf } from "vitest";
import { z } from "zod";
import {
  createRegistry,
  dummy,
  type JsonValue,
  type ModelDefinition,
  modelFromSample,
  view,
  viewFromDict,
} from "./index.ts";

const Person = viewFromDict({
  fields: {
    id: { type: "uuid", access: "read_only" },
    name: "string",
    pin: { type: "integer", access: ["hidden"] },
    role: { type: "enum", values: ["member", "owner"], default: "member" },
    note: { type: "union", options: ["string", "number"], nullable: true, optional: true },
    homes: { type: "array", items: { type: "object", fields: { rooms: { type: "record", values: "boolean" } } } },
  },
  computed: {
    label: { template: "{name}" },
    lastDigit: { type: "integer", compute: ({ pin }) => pin % 10 },
  },
});
type Shared = {
  name: string;
  role: "member" | "owner";
  note?: string | number | null;
  homes: { rooms: Record<string, boolean> }[];
};
type Flat<Value> = { [Key in keyof Value]: Value[Key] };

expectTypeOf(dummy(Person)).toEqualTypeOf<Flat<Shared & { id: string; pin: number }>>();
expectTypeOf<z.input<typeof Person>["role"]>().toEqualTypeOf<"member" | "owner" | undefined>();
expectTypeOf(dummy(view(Person, "create"))).toEqualTypeOf<Shared>();
expectTypeOf(dummy(view(Person, "load"))).toEqualTypeOf<
  Flat<Shared & { id: string; label: string; lastDigit: number }>
>();
declare const loaded: ModelDefinition;
expectTypeOf(viewFromDict(loaded).parse({})).toEqualTypeOf<Record<string, unknown>>();
// @ts-expect-error: not a type
viewFromDict({ fields: { a: "text" } });
// @ts-expect-error: a list needs its items
viewFromDict({ fields: { a: { type: "array" } } });
// @ts-expect-error: not a field
viewFromDict({ fields: { a: "string" }, computed: { b: { type: "string", compute: ({ c }) => c } } });

const Order = modelFromSample([
  { id: 1, note: null, paid: true, gift: null, none: [], lines: [{ sku: "a" }, { sku: "b", count: 2 }] },
  { id: "x", note: "n", paid: false, gift: null, none: [] },
]);
expectTypeOf(dummy(Order)).toEqualTypeOf<{
  id: string | number;
  note: string | null;
  paid: boolean;
  gift: unknown;
  none: unknown[];
  lines?: { sku: string; count?: number }[];
}>();

const Account = modelFromSample(
  { userID: 1, HTTPStatus: 200, homeAddresses: [{ line2Text: "a", kind: "flat" }] },
  { alias: "snake_case", optional: ["userID"], overrides: { "homeAddresses.kind": z.enum(["flat", "house"]) } },
);
expectTypeOf<z.output<typeof Account>>().toEqualTypeOf<{
  user_id?: number;
  http_status: number;
  home_addresses: { line2_text: string; kind: "flat" | "house" }[];
}>();
expectTypeOf<z.input<typeof Account>>().toEqualTypeOf<{
  userID?: number;
  HTTPStatus: number;
  homeAddresses: { line2Text: string; kind: "flat" | "house" }[];
}>();
expectTypeOf(dummy(modelFromSample({ a: { b: 1 } }, { optional: true }))).toEqualTypeOf<{ a?: { b?: number } }>();
declare const parsed: JsonValue;
expectTypeOf(dummy(modelFromSample(parsed))).toEqualTypeOf<Record<string, unknown>>();
expectTypeOf(dummy(modelFromSample("{}"))).toEqualTypeOf<Record<string, unknown>>();
expectTypeOf(dummy(modelFromSample(JSON.parse("{}")))).toEqualTypeOf<Record<string, unknown>>();

const registry = createRegistry({ people: { Person, limit: 3, Name: z.string() }, "shop.order": { default: Order } });
expectTypeOf(registry.get("Person")).toEqualTypeOf<typeof Person>();
expectTypeOf(registry.get("people.Person")).toEqualTypeOf<typeof Person>();
expectTypeOf(registry.get("order")).toEqualTypeOf<typeof Order>();
// @ts-expect-error: not a model
registry.get("Name");
