import type { z } from "zod";
import type { AccessMode } from "../access-modes.ts";
import type { ComputedMark } from "../computed.ts";
import type { Marked } from "../field-modes.ts";
import type { FieldObject, SCALAR_TYPES, ScalarType } from "./definition.ts";

type Bare<Field> = Field extends { type: infer Type extends ScalarType }
  ? (typeof SCALAR_TYPES)[Type]
  : Field extends { type: "enum"; values: readonly (infer Value extends string)[] }
    ? z.ZodEnum<{ [Name in Value]: Name }>
    : Field extends { type: "array"; items: infer Item }
      ? z.ZodArray<DefinedField<Item>>
      : Field extends { type: "record"; values: infer Value }
        ? z.ZodRecord<z.ZodString, DefinedField<Value>>
        : Field extends { type: "union"; options: infer Options extends readonly unknown[] }
          ? z.ZodUnion<{ -readonly [At in keyof Options]: DefinedField<Options[At]> }>
          : Field extends { fields: infer Fields }
            ? DefinedModel<Fields, Field extends { computed: infer Computed } ? Computed : unknown>
            : z.ZodType;

type WithNull<Field, Schema extends z.core.SomeType> = Field extends { nullable: true }
  ? z.ZodNullable<Schema>
  : Schema;

type WithAbsence<Field, Schema extends z.core.SomeType> = Field extends { default: unknown }
  ? z.ZodDefault<Schema>
  : Field extends { optional: true }
    ? z.ZodOptional<Schema>
    : Schema;

type WithAccess<Field, Schema> = Field extends { access: infer Access }
  ? Marked<Schema, Extract<Access extends readonly (infer Mode)[] ? Mode : Access, AccessMode>>
  : Schema;

type AsSchema<Schema> = Schema extends z.core.SomeType ? Schema : never;

/** A definition that is not a literal says nothing about the field. */
type DefinedField<Field> = [FieldObject] extends [Field]
  ? z.ZodType
  : Field extends ScalarType
    ? (typeof SCALAR_TYPES)[Field]
    : Field extends { template: string }
      ? z.ZodString
      : AsSchema<WithAccess<Field, WithAbsence<Field, WithNull<Field, Bare<Field>>>>>;

type ShapeOf<Fields> = { -readonly [Name in keyof Fields]: DefinedField<Fields[Name]> };

export type DefinedModel<Fields, Computed = unknown> = z.ZodObject<
  ShapeOf<Fields>,
  [keyof Computed] extends [never]
    ? z.core.$strip
    : string extends keyof Computed
      ? z.core.$strip
      : z.core.$strip & ComputedMark<ShapeOf<Computed>>
>;
