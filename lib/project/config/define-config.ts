import type { AuditStore } from "../../audit/stores/audit-store.ts";
import type { SingleSignOnConfig } from "../../auth/sso/settings.ts";
import type { Plugin } from "../../observe/plugin.ts";
import type { ModelCode } from "../../policy/model-code.ts";
import type { PolicySource } from "../../policy/policy.ts";
import type { AnyToolDefinition } from "../../tools/custom/define-tool.ts";

export interface LouverConfig {
  /** What `PolicyBuilder.build()` gives, in place of `policy.yaml`. */
  policy?: PolicySource;
  /** By the model's name in the policy. */
  models?: Record<string, ModelCode>;
  /** What `defineTool` gives. A role runs those that its `tools` list names. */
  tools?: AnyToolDefinition[];
  /** Handed to every tool, such as a mailer. */
  services?: object;
  /** Further stores of audit records, to feed, to browse or both. */
  auditStores?: AuditStore[];
  /** Loggers and metrics clients, told of each operation. */
  plugins?: Plugin[];
  /** How the claims of the provider at `LOUVER_OIDC_ISSUER` become roles, a tenant and metadata. */
  singleSignOn?: SingleSignOnConfig;
}

/** Types the default export of `louver.config.ts`. It is checked when the project is opened. */
export function defineConfig(config: LouverConfig): LouverConfig {
  return config;
}
