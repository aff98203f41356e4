export { expectAccessible, expectAccessibleInBothThemes } from "./accessibility.ts";
export { type RunningDemo, startDemo } from "./start-demo.ts";
export { type LouverOptions, PASSWORD, type RunningLouver, startLouver, type TestUser } from "./start-louver.ts";
