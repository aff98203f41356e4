// Most records have no nested form, and their page should not pay for one.
import dynamic from "next/dynamic";

export const NestedControl = dynamic(() => import("./nested-control").then((module) => module.NestedControl));
export const NestedValue = dynamic(() => import("./nested-control").then((module) => module.NestedValue));
