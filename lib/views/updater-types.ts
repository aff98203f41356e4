import type { Patch, Whole } from "./patch-types.ts";
import type { ValueAt, ValuePath } from "./value-path.ts";

type ItemOf<List> = unknown extends List
  ? unknown
  : List extends readonly (infer Item)[]
    ? number extends List["length"]
      ? Item
      : never
    : never;

type EntriesOf<Value> = Value extends Whole | readonly unknown[]
  ? never
  : string extends keyof Value
    ? Value
    : Partial<Value>;

type FieldOf<Value> = Value extends unknown ? keyof Value & string : never;

/** Refuses a path that leads to nothing of use. The compiler's error shows `Fault`. */
type Checked<Path, Found, Fault extends string> = Path & ([Found] extends [never] ? { error: Fault } : unknown);
type ListPath<Value, Path> = Checked<Path, ItemOf<ValueAt<Value, Path>>, "not a list">;

export interface Updater<Value> {
  /** Replaces one field. Its name is taken whole, dots included. */
  set<Key extends FieldOf<Value>>(key: Key, value: ValueAt<Value, [Key]>): Updater<Value>;
  /** Replaces what is at a path, making any absent object on the way. */
  setPath<const Path extends ValuePath>(
    path: Checked<Path, ValueAt<Value, Path>, "no such path">,
    value: NoInfer<ValueAt<Value, Path>>,
  ): Updater<Value>;
  append<const Path extends ValuePath>(
    path: ListPath<Value, Path>,
    item: NoInfer<ItemOf<ValueAt<Value, Path>>>,
  ): Updater<Value>;
  extend<const Path extends ValuePath>(
    path: ListPath<Value, Path>,
    items: readonly NoInfer<ItemOf<ValueAt<Value, Path>>>[],
  ): Updater<Value>;
  /** Takes every equal item out of a list. */
  remove<const Path extends ValuePath>(
    path: ListPath<Value, Path>,
    item: NoInfer<ItemOf<ValueAt<Value, Path>>>,
  ): Updater<Value>;
  /** Takes out an optional field or a record's entry. */
  remove<const Path extends ValuePath>(
    path: Checked<Path, undefined extends ValueAt<Value, Path> ? Path : never, "not optional">,
  ): Updater<Value>;
  /** Puts entries into a record or an object, and keeps its others. */
  mergeItems<const Path extends ValuePath>(
    path: Checked<Path, EntriesOf<ValueAt<Value, Path>>, "not a record or an object">,
    entries: NoInfer<EntriesOf<ValueAt<Value, Path>>>,
  ): Updater<Value>;
  /** Merges each item into the one in the list with the same `by` field, or appends it. */
  mergeItems<const Path extends ValuePath, By extends FieldOf<ItemOf<ValueAt<Value, Path>>>>(
    path: ListPath<Value, Path>,
    items: readonly NoInfer<EntriesOf<ItemOf<ValueAt<Value, Path>>> & Record<By, unknown>>[],
    options: { by: By },
  ): Updater<Value>;
  /** The changed value. Throws a `PatchValidationError` if it breaks the model. */
  apply(): Value;
  /** The changes as a patch, which is validated where it is applied. */
  toPatch(): Patch<Value>;
}
