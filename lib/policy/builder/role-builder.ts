import type { ConsoleSection } from "../../wire/viewer.ts";
import { ModelRules } from "./model-rules.ts";
import type { BudgetOptions, Names, RevealOptions } from "./options.ts";
import type { Section } from "./section.ts";

export class RoleBuilder {
  private readonly entry: Section;
  private readonly exempt: (model: string) => void;

  constructor(entry: Section, exempt: (model: string) => void) {
    this.entry = entry;
    this.exempt = exempt;
  }

  description(description: string): this {
    this.entry.assign({ description });
    return this;
  }

  extends(role: string): this {
    this.entry.assign({ extends: role });
    return this;
  }

  /** The console's sections that the role may open, in place of any that it inherits. */
  console(...sections: ConsoleSection[]): this {
    this.entry.assign({ console: sections });
    return this;
  }

  /** The tools that the role may run, in place of any that it inherits. */
  tools(...names: string[]): this {
    this.entry.assign({ tools: names });
    return this;
  }

  budget(budget: BudgetOptions): this {
    this.entry.at("budget").assign(budget);
    return this;
  }

  reveals(settings: RevealOptions): this {
    this.entry.at("reveals").assign(settings);
    return this;
  }

  rateLimit(requestsPerMinute: number): this {
    this.entry.assign({ rateLimit: requestsPerMinute });
    return this;
  }

  /** `false` lifts a requirement that the role inherits. */
  requireTotp(requireTotp = true): this {
    this.entry.assign({ requireTotp });
    return this;
  }

  /** Lets the role reach these models, and gives each the same rules. Calling it again adds to them. */
  model(names: Names, define?: (model: ModelRules) => unknown): this {
    for (const name of [names].flat()) {
      const rules = new ModelRules(this.entry.at("models", name), () => this.exempt(name));
      define?.(rules);
    }
    return this;
  }
}
