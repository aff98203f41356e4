// The `louver/views` entry point. It imports Zod alone and runs in a browser.
export { ACCESS_MODES, type AccessMode, VIEW_KINDS, type ViewKind } from "./access-modes.ts";
export { applyPatch, diff, PatchValidationError } from "./apply-patch.ts";
export { type ComputedField, type ComputedMark, computed } from "./computed.ts";
export { DummyError, type DummyOptions } from "./dummy/draft.ts";
export { dummy } from "./dummy/dummy.ts";
export {
  accessModesOf,
  hidden,
  type Marked,
  type ModeMark,
  readOnly,
  readOnlyOnCreation,
  writeOnly,
  writeOnlyOnCreation,
} from "./field-modes.ts";
export type { FieldDefinition, ModelDefinition } from "./from-data/definition.ts";
export { DefinitionError } from "./from-data/definition-error.ts";
export type { DefinedModel } from "./from-data/definition-types.ts";
export { modelFromSample } from "./from-data/model-from-sample.ts";
export type { SampleModel, SampleOptions } from "./from-data/sample-types.ts";
export { viewFromDict } from "./from-data/view-from-dict.ts";
export { ExactNumber, type JsonObject, type JsonValue } from "./json.ts";
export { parseJson, stringifyJson } from "./json-text.ts";
export { PatchError } from "./merge.ts";
export { isMissing, MISSING, maybeMissing } from "./missing.ts";
export { partial } from "./partial.ts";
export type { PartialSchema } from "./partial-types.ts";
export type { Patch } from "./patch-types.ts";
export { createRegistry, type ModelRegistry, type RegistryEntry, RegistryError } from "./registry.ts";
export { type JsonSchemaOptions, toJsonSchema } from "./to-json-schema.ts";
export { update } from "./updater.ts";
export type { Updater } from "./updater-types.ts";
export type { ValueIssue } from "./value-issues.ts";
export type { ViewChoice } from "./view/selection.ts";
export { view } from "./view/view.ts";
export type { View } from "./view/view-type.ts";
