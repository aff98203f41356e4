import type { ModelCode } from "../../policy/model-code.ts";

export interface LouverConfig {
  /** By the model's name in the policy. */
  models?: Record<string, ModelCode>;
}

/** Types the default export of `louver.config.ts`. It is checked when the project is opened. */
export function defineConfig(config: LouverConfig): LouverConfig {
  return config;
}
