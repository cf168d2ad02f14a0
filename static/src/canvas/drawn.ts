import { effect, signal } from "@preact/signals";
import { type Clustered, clustered, network } from "../data/results";
import { view } from "../state/settings";
import { routesOf } from "./routes";

/** The latest clusters, a moment after they arrive: taking them in and drawing them would be too long for one task. */
export const drawn = signal<Clustered | undefined>();

function soon(work: () => void): () => void {
  const timer = setTimeout(work);
  return () => clearTimeout(timer);
}

effect(() => {
  const result = clustered.value;
  return soon(() => (drawn.value = result));
});

// The routes can be gathered while the server still looks for clusters.
effect(() => {
  const places = network.value;
  return places && ["graph", "map"].includes(view.value) ? soon(() => routesOf(places)) : undefined;
});
