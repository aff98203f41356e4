import type { z } from "zod";
import type { ComputedMark } from "./computed.ts";
import type { Whole } from "./patch-types.ts";

type Schema = z.core.$ZodType;
type Def<Parts> = { _zod: { def: Parts } };

type Names<Paths, Key> = [Extract<Paths, Key | "*">] extends [never] ? false : true;
type Below<Paths, Key> = Paths extends `${(Key & string) | "*"}.${infer Rest}` ? Rest : never;
type Inside<Paths, Key, Deep> = Below<Paths, Key> | ([true, true] extends [Deep, Names<Paths, Key>] ? "*" : never);

/** Access modes ride on the schema's type, and must outlive its rebuilding. */
type MarksOf<S> = S extends { "~modes": infer Modes } ? { readonly "~modes": Modes } : unknown;

/** Mirrors `partial` on the schema's type, so that the result has a `shape` and can be given to `view`. */
export type PartialSchema<S, Paths, Deep, Tag = never> = Extract<
  [Paths] extends [never]
    ? S
    : z.core.util.JSONType extends z.output<S>
      ? S
      : Rebuilt<S, Paths, Deep, Tag> & MarksOf<S>,
  Schema
>;

type Each<List, Paths, Deep, Tag> = Extract<
  { [At in keyof List]: PartialSchema<List[At], Paths, Deep, Tag> },
  readonly Schema[]
>;

type Rebuilt<S, Paths, Deep, Tag> = S extends {
  _zod: { def: { type: "object"; shape: infer Shape }; config: infer Config extends z.core.$ZodObjectConfig };
}
  ? z.ZodObject<{ [Key in keyof Shape]: Field<Shape[Key], Key, Paths, Deep, Tag> }, PartialConfig<Config>>
  : S extends Def<{ type: infer Kind; innerType: infer Inner }>
    ? Wrapped<S, Kind, PartialSchema<Inner, Paths, Deep, Tag>>
    : S extends Def<{ type: "array"; element: infer Item }>
      ? z.ZodArray<PartialSchema<Item, Paths, Deep>>
      : S extends Def<{ type: "lazy"; getter: () => infer Inner }>
        ? z.ZodLazy<PartialSchema<Inner, Paths, Deep, Tag>>
        : S extends Def<{ type: "union"; options: infer Options; discriminator: infer Own extends string }>
          ? z.ZodDiscriminatedUnion<Each<Options, Paths, Deep, Tag | Own>, Own>
          : S extends Def<{ type: "union"; options: infer Options }>
            ? z.ZodUnion<Each<Options, Paths, Deep, Tag>>
            : S extends Def<{ type: "intersection"; left: infer Left; right: infer Right }>
              ? z.ZodIntersection<PartialSchema<Left, Paths, Deep, Tag>, PartialSchema<Right, Paths, Deep, Tag>>
              : S extends Def<{ type: "tuple"; items: infer Items; rest: infer Rest }>
                ? z.ZodTuple<
                    Each<Items, Paths, Deep, never>,
                    Rest extends null ? null : PartialSchema<Rest, Paths, Deep>
                  >
                : S extends Def<{
                      type: "record";
                      keyType: infer Key extends z.core.$ZodRecordKey;
                      valueType: infer Item;
                    }>
                  ? z.ZodRecord<RecordKey<Key, Paths>, PartialSchema<Item, Inside<Paths, "*", Deep>, Deep>>
                  : IsOpaque<S> extends true
                    ? z.ZodType<PartialValue<z.output<S>, Paths, Deep>, PartialValue<z.input<S>, Paths, Deep>>
                    : S;

type PartialConfig<Config extends z.core.$ZodObjectConfig> =
  Config extends ComputedMark<infer Fields>
    ? Pick<Config, "in" | "out"> &
        MarksOf<Config> &
        ComputedMark<{ [Key in keyof Fields]: z.ZodOptional<Extract<Fields[Key], Schema>> }>
    : Config;

type Field<S, Key, Paths, Deep, Tag> = [Names<Paths, Key>, Key extends Tag ? true : false] extends [true, false]
  ? z.ZodOptional<PartialSchema<S, Inside<Paths, Key, Deep>, Deep>>
  : PartialSchema<S, Inside<Paths, Key, Deep>, Deep>;

interface Wrappers<Inner extends Schema> {
  optional: z.ZodOptional<Inner>;
  nullable: z.ZodNullable<Inner>;
  default: z.ZodDefault<Inner>;
  prefault: z.ZodPrefault<Inner>;
  nonoptional: z.ZodNonOptional<Inner>;
  catch: z.ZodCatch<Inner>;
  readonly: z.ZodReadonly<Inner>;
}
type Wrapped<S, Kind, Inner extends Schema> = Kind extends keyof Wrappers<Inner> ? Wrappers<Inner>[Kind] : S;

type RecordKey<Key, Paths> = [Names<Paths, "*">, IsOpen<z.output<Key>>] extends [true, false]
  ? Key & z.core.$partial
  : Key;
type IsOpen<Key> = string extends Key ? true : number extends Key ? true : false;

/** A schema annotated as `z.ZodType<Value>`, as recursive ones often are, shows only the type of its values. */
type IsOpaque<S> = S extends Def<{ type: infer Kind }> ? ("object" | "string" extends Kind ? true : false) : false;

type PartialValue<Value, Paths, Deep> = [Paths] extends [never]
  ? Value
  : Value extends Whole
    ? Value
    : Value extends readonly unknown[]
      ? { [At in keyof Value]: PartialValue<Value[At], Paths, Deep> }
      : Value extends object
        ? Loosened<{ [Key in keyof Value]: PartialValue<Value[Key], Inside<Paths, Key, Deep>, Deep> }, Paths>
        : Value;

type Loosened<Value, Paths> = "*" extends Paths
  ? Partial<Value>
  : z.core.util.Flatten<Omit<Value, Paths & string> & Partial<Pick<Value, Paths & keyof Value>>>;

type Finds<Value, Path> = Value extends Whole
  ? never
  : Value extends readonly (infer Item)[]
    ? z.core.util.JSONType extends Item
      ? never
      : Finds<Item, Path>
    : Path extends "*" | (string extends keyof Value ? never : keyof Value)
      ? true
      : Path extends `${infer Key}.${infer Rest}`
        ? Finds<Value[Key extends "*" ? keyof Value : Key & keyof Value], Rest>
        : string extends keyof Value
          ? true
          : never;

/** Those of `Path` that the model has. Paths known only at run time pass, and are checked then. */
export type FieldPath<Model, Path> = string extends Path
  ? string
  : Path extends unknown
    ? true extends Finds<z.output<Model>, Path>
      ? Path
      : never
    : never;
