// The `louver` entry point. What is exported here is a promise to users, so add to it sparingly.
export { summariseTallies } from "./audit/metrics/summarise-tallies.ts";
export type { Tally, TallyPlan } from "./audit/metrics/tally.ts";
export type { AuditFilter } from "./audit/select-entries.ts";
export { type AggregatedPage, type AggregatedTallies, AuditAggregator } from "./audit/stores/aggregator.ts";
export type { AuditStore, StoreCall, StoreRecord } from "./audit/stores/audit-store.ts";
export { type DatabaseStoreOptions, databaseStore } from "./audit/stores/database-store.ts";
export { type JsonLinesOptions, jsonLinesStore } from "./audit/stores/json-lines-store.ts";
export { matchesAuditFilter } from "./audit/stores/matches-filter.ts";
export {
  type BudgetEnforcer,
  createBudgetEnforcer,
  type ScoredQuery,
  scoreComplexity,
} from "./engine/budget-enforcer.ts";
export { type AllowedField, createPolicyEngine, type PolicyEngine } from "./engine/policy-engine.ts";
export { createRedactor, type Redactor } from "./engine/redactor.ts";
export type { RowFilter, ScopeFilters } from "./engine/scope-filters.ts";
export type { Violation } from "./engine/violation.ts";
export type { OperationEvent } from "./observe/operation-event.ts";
export type { LogLine, Plugin } from "./observe/plugin.ts";
export { feedAuditStores } from "./operations/audit/stores/keep-feeding.ts";
export { type ContextOptions, createContext, type RunContext, type Services } from "./operations/context.ts";
export {
  aggregateRecords,
  approveRequest,
  countApprovals,
  countRecords,
  createRecord,
  deleteRecord,
  describeModel,
  describeView,
  getApproval,
  getAuditRecord,
  getRecord,
  listApprovals,
  listModels,
  queryAudit,
  queryRecords,
  rejectRequest,
  updateRecord,
  withdrawRequest,
} from "./operations/index.ts";
export { openServices } from "./operations/services.ts";
export type { ModelRules } from "./policy/builder/model-rules.ts";
export type { BudgetOptions, MaskOptions, ModelOptions, WriteOptions } from "./policy/builder/options.ts";
export { PolicyBuilder } from "./policy/builder/policy-builder.ts";
export type { PresetName } from "./policy/builder/presets.ts";
export type { RoleBuilder } from "./policy/builder/role-builder.ts";
export type { Catalogue } from "./policy/catalogue.ts";
export { diffPolicies } from "./policy/diff/diff-policies.ts";
export { loadPolicy } from "./policy/load-policy.ts";
export type {
  ComputedField,
  ModelCode,
  ProjectCode,
  Validator,
  ValidatorContext,
  ValidatorResult,
} from "./policy/model-code.ts";
export type { ViewDefinition } from "./policy/named-views/named-view.ts";
export type { Budget, Policy, PolicySource } from "./policy/policy.ts";
export { PolicyError } from "./policy/policy-error.ts";
export { defineConfig, type LouverConfig } from "./project/config/define-config.ts";
export { loadConfig } from "./project/config/load-config.ts";
export { loadModelFolder } from "./project/model-folder.ts";
export {
  defineTool,
  type Steps,
  type ToolContext,
  type ToolDefinition,
  ToolError,
} from "./tools/custom/define-tool.ts";
export { ToolRegistry } from "./tools/registry.ts";
export {
  createTestToolset,
  type TestCaller,
  type TestToolset,
  type TestToolsetOptions,
} from "./tools/testing/create-test-toolset.ts";
export {
  createToolset,
  MissingRunContext,
  type ToolCaller,
  type Toolset,
  type ToolsetOptions,
} from "./tools/toolset.ts";
export type { RoleView, ViewOptions } from "./view-factory/build-view.ts";
export { createViewFactory, readCatalogue, type ViewFactory } from "./view-factory/view-factory.ts";
export type { FieldSpec } from "./views/field.ts";
export { ExactNumber, type JsonObject, type JsonValue } from "./views/json.ts";
export { parseJson, stringifyJson } from "./views/json-text.ts";
export type { AggregateQuery, AggregateResult, Aggregation } from "./wire/aggregates.ts";
export {
  type Approval,
  type ApprovalCount,
  type ApprovalPage,
  type ApprovalQuery,
  type ApprovalReply,
  isApprovalReply,
} from "./wire/approvals.ts";
export type { AuditDetail, AuditPage, AuditQuery, AuditRecord } from "./wire/audit.ts";
export { type ErrorBody, type ErrorCode, LouverError, SetupError } from "./wire/errors.ts";
export type { ModelDescription, ModelSummary } from "./wire/models.ts";
export type { PolicyChange, PolicyImpact } from "./wire/policy-impact.ts";
export type {
  CountQuery,
  CreateBody,
  DeleteBody,
  Filter,
  Include,
  ListQuery,
  Order,
  RecordCount,
  RecordPage,
  RecordQuery,
  RecordRow,
  UpdateBody,
} from "./wire/records.ts";
export type { ToolDescription, ToolResult } from "./wire/tools.ts";
export type { Principal } from "./wire/viewer.ts";
