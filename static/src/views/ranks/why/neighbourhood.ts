// Chooses the few nodes around a place that are worth drawing.
import { largest } from "../standings";
import { type Ledger, mainLanding, stepsTo, weightiest } from "./ledger";
import { eachStep, type Walk } from "./walk";

export interface Neighbourhood {
  walk: Walk;
  /** Nodes of the place. */
  own: number[];
  /** Nodes of its neighbours, those of one neighbour together. */
  others: number[];
  /** Every edge between two of those nodes. */
  edges: { from: number; to: number; chance: number }[];
}

function connect(walk: Walk, own: number[], others: number[]): Neighbourhood {
  const drawn = new Set([...own, ...others]);
  const edges: Neighbourhood["edges"] = [];
  for (const from of drawn) eachStep(walk, from, (to, chance) => drawn.has(to) && edges.push({ from, to, chance }));
  return { walk, own, others, edges };
}

function stepTowards(walk: Walk, node: number, place: number): number | undefined {
  let found: number | undefined;
  eachStep(walk, node, (target) => {
    if (walk.place[target] === place) found = target;
  });
  return found;
}

/**
 * The neighbours behind the largest parts of the change, in both networks. Of each neighbour's nodes, it takes
 * the one that carries most of that part to the place, and then, while rows are left, the one that the way back leads to.
 */
export function neighbourhoods(first: Walk, higher: Walk, place: number, ledger: Ledger, rows: number) {
  const routes = weightiest(
    ledger.parts.filter(({ via }) => via.length > 0),
    4 * rows,
  );
  const neighbours = [...new Set(routes.flatMap(({ via }) => via))].slice(0, Math.ceil(0.6 * rows));
  const home = [...stepsTo(higher, place)];
  const [own, others] = [new Set<number>(), new Set<number>()];
  const waysBack: (number | undefined)[] = [];
  for (const neighbour of neighbours) {
    const route = routes.find(({ via }) => via.at(-1) === neighbour);
    const landing = route && mainLanding(route)?.node;
    const steps = home.filter(
      ([node, { target }]) => higher.place[node] === neighbour && target === (landing ?? target),
    );
    const [best] = largest(steps, 1, ([node, { chance }]) => higher.score[node] * chance);
    others.add(best ? best[0] : higher.nodesOf(neighbour)[0]);
    if (best) own.add(best[1].target);
    if (best) waysBack.push(stepTowards(higher, best[1].target, route?.via[0] ?? neighbour));
  }
  for (const node of waysBack) {
    if (node !== undefined && others.size < rows && neighbours.includes(higher.place[node])) others.add(node);
  }
  for (const node of largest(higher.nodesOf(place), 2, (node) => higher.score[node]))
    if (own.size < rows) own.add(node);
  const grouped = neighbours.flatMap((neighbour) => [...others].filter((node) => higher.place[node] === neighbour));
  return { before: connect(first, [place], neighbours), after: connect(higher, [...own], grouped) };
}
