import { useLayoutEffect, useState } from "preact/hooks";
import { arrange, type Layout, layouts } from "./layouts";
import type { Plan } from "./plans";

/** Asks for a plan's layout, and gives the latest of its scope. A failure goes to the view's error boundary. */
export function useLayout(plan: Plan | undefined): Layout | undefined {
  const [failure, setFailure] = useState<unknown>();
  useLayoutEffect(() => {
    if (plan) arrange(plan).catch(setFailure);
  }, [plan]);
  if (failure) throw failure;
  return plan && layouts.value.get(plan.scope);
}
