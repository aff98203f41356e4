import type { z } from "zod";
import type { AccessMode, VIEW_MODES, ViewKind } from "../access-modes.ts";
import type { ViewChoice } from "./selection.ts";

type Schema = z.core.$ZodType;
type WithDef<Def> = { _zod: { def: Def } };
type AnObject = WithDef<{ type: "object" }>;

/** The schemas directly inside one that is not an object. */
type Inside<S> =
  S extends WithDef<infer Def>
    ?
        | Def[keyof Def & ("innerType" | "element" | "valueType" | "in" | "out" | "left" | "right" | "rest")]
        | (Def extends { options: readonly (infer Member)[] } | { items: readonly (infer Member)[] } ? Member : never)
        | (Def extends { getter: () => infer Inner } ? Inner : never)
    : never;

/** A schema and all inside it, short of objects' fields. The bound ends types that recurse without one, like `z.json()`. */
type Layers<S, Depth extends unknown[] = []> = [S] extends [never]
  ? never
  : Depth["length"] extends 16
    ? never
    : S | Layers<Inside<Exclude<S, AnObject>>, [...Depth, unknown]>;

type MarkOf<T> = T extends { "~modes": infer Modes } ? keyof Modes : never;
type ConfigOf<S> = S extends { _zod: { config: infer Config } } ? Config : never;
type MarksIn<S> = MarkOf<Layers<S>> | MarkOf<ConfigOf<Layers<S>>>;

type Holds<Field, Modes, Unmarked extends AccessMode> = [
  Extract<[MarksIn<Field>] extends [never] ? Unmarked : MarksIn<Field>, Modes>,
] extends [never]
  ? false
  : true;

type ComputedIn<Config, Modes> = [Extract<Modes, "read_only" | "read_only_on_creation">] extends [never]
  ? unknown
  : Config extends { "~computed": infer Fields }
    ? { [K in keyof Fields as Holds<Fields[K], Modes, "read_only"> extends true ? K : never]: Fields[K] }
    : unknown;

type StoredIn<Shape, Modes> = {
  [K in keyof Shape as Holds<Shape[K], Modes, "read_and_write"> extends true ? K : never]: Shape[K];
};

type ShapeView<Fields, Modes> = { -readonly [K in keyof Fields]: InView<Fields[K], Modes> };
type EachInView<Members, Modes> = { [K in keyof Members]: InView<Members[K], Modes> };

/** Only the types of the extra keys pass on: the marks have had their effect. */
type PlainConfig<Config> = Config extends z.core.$ZodObjectConfig ? { out: Config["out"]; in: Config["in"] } : never;

type InView<S, Modes> = S extends { _zod: { def: { type: "object"; shape: infer Shape }; config: infer Config } }
  ? z.ZodObject<ShapeView<StoredIn<Shape, Modes> & ComputedIn<Config, Modes>, Modes>, PlainConfig<Config>>
  : [Extract<Layers<S>, AnObject>] extends [never]
    ? Extract<S, Schema>
    : S extends WithDef<infer Def>
      ? ContainerView<S, Def, Modes>
      : never;

type ContainerView<S, Def, Modes> = Def extends {
  type: infer Type extends keyof Wrappers<Schema>;
  innerType: infer Inner;
}
  ? S extends { _zod: { def: { type: "optional" } } }
    ? OptionalView<S, Inner, Modes>
    : Wrappers<InView<Inner, Modes>>[Type]
  : Def extends { type: "array"; element: infer Item }
    ? z.ZodArray<InView<Item, Modes>>
    : Def extends { type: "union"; options: infer Options extends readonly Schema[] }
      ? z.ZodUnion<EachInView<Options, Modes>>
      : Def extends { type: "tuple"; items: infer Items extends readonly Schema[]; rest: infer Rest }
        ? z.ZodTuple<EachInView<Items, Modes>, Rest extends Schema ? InView<Rest, Modes> : null>
        : Def extends { type: "record"; keyType: infer Key extends z.core.$ZodRecordKey; valueType: infer Value }
          ? z.ZodRecord<Key, InView<Value, Modes>>
          : Def extends { type: "lazy"; getter: () => infer Inner }
            ? z.ZodLazy<InView<Inner, Modes>>
            : Def extends { type: "intersection"; left: infer Left; right: infer Right }
              ? z.ZodIntersection<InView<Left, Modes>, InView<Right, Modes>>
              : Def extends { type: "pipe"; in: infer In; out: infer Out }
                ? z.ZodPipe<InView<In, Modes>, InView<Out, Modes>>
                : Def extends { type: "map"; keyType: infer Key extends Schema; valueType: infer Value }
                  ? z.ZodMap<Key, InView<Value, Modes>>
                  : Def extends { type: "set"; valueType: infer Value }
                    ? z.ZodSet<InView<Value, Modes>>
                    : Extract<S, Schema>;

/** `.exactOptional()` has the same definition as `.optional()`, and differs only in its values. */
type OptionalView<S, Inner, Modes> =
  undefined extends z.output<S> ? z.ZodOptional<InView<Inner, Modes>> : z.ZodExactOptional<InView<Inner, Modes>>;

interface Wrappers<Inner extends Schema> {
  optional: z.ZodOptional<Inner>;
  nullable: z.ZodNullable<Inner>;
  default: z.ZodDefault<Inner>;
  prefault: z.ZodPrefault<Inner>;
  nonoptional: z.ZodNonOptional<Inner>;
  catch: z.ZodCatch<Inner>;
  readonly: z.ZodReadonly<Inner>;
  promise: z.ZodPromise<Inner>;
}

type ModeIn<List> = List extends readonly (infer Mode)[] ? Mode : never;

/** The type of `view(model, choice)`. */
export type View<S, Choice extends ViewChoice> = Choice extends ViewKind
  ? InView<S, ModeIn<(typeof VIEW_MODES)[Choice]>>
  : Choice extends { modes: readonly (infer Mode)[] }
    ? InView<S, Mode>
    : never;
