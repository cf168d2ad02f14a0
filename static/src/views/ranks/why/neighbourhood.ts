// Chooses the few nodes around a place that are worth drawing.
import { largest } from "../standings";
import { changeOf, type Kind, type Ledger, leading, type Part, totalOf } from "./ledger";
import { eachStep, type Walk } from "./walk";

export interface Neighbourhood {
  walk: Walk;
  /** Nodes of the place. */
  own: number[];
  /** Nodes of its neighbours, those of one neighbour together. */
  others: number[];
  edges: { from: number; to: number; chance: number }[];
}

/** Takes every step to or from the place, but between its neighbours only the steps of the routes. */
function connect(walk: Walk, own: number[], others: number[], routes: Part[]): Neighbourhood {
  const drawn = new Set([...own, ...others]);
  const matters = (from: number, to: number) =>
    own.includes(from) ||
    own.includes(to) ||
    routes.some(({ via }) => via[0] === walk.place[from] && via[1] === walk.place[to]);
  const edges: Neighbourhood["edges"] = [];
  for (const from of drawn) {
    eachStep(walk, from, (to, chance) => drawn.has(to) && matters(from, to) && edges.push({ from, to, chance }));
  }
  // Each of the place's nodes stands level with the nodes that it is joined to, so that few arrows cross.
  const level = (node: number) => {
    const rows = edges
      .flatMap(({ from, to }) => (from === node ? to : to === node ? from : []))
      .map((other) => others.indexOf(other));
    return rows.reduce((sum, row) => sum + row, 0) / Math.max(1, rows.length);
  };
  return { walk, own: own.toSorted((a, b) => level(a) - level(b)), others, edges };
}

/** The nodes that a walker passes from a node on through some places, and the score that goes that way. */
function follow(walk: Walk, start: number, places: number[]): { nodes: number[]; mass: number } {
  const trip = { nodes: [start], mass: walk.score[start] };
  for (const [steps, place] of places.entries()) {
    eachStep(walk, trip.nodes[steps], (target, chance) => {
      if (walk.place[target] !== place) return;
      trip.nodes.push(target);
      trip.mass *= chance;
    });
    if (trip.nodes.length === steps + 1) return { nodes: [], mass: 0 };
  }
  return trip;
}

/** The nodes that carry most of the walkers through some places in turn; none if no walker goes that way. */
function busiestWay(walk: Walk, [start, ...onward]: number[]): number[] {
  const trips = walk.nodesOf(start).map((node) => follow(walk, node, onward));
  return largest(trips, 1, ({ mass }) => mass)[0]?.nodes ?? [];
}

/** The largest loop, the largest arrival, and then the rest by size. */
function routesOf(ledger: Ledger, limit: number): Part[] {
  const of = (kind: Kind) => leading(totalOf(ledger, kind), limit);
  const [loops, arrivals] = [of("loop"), of("arrival")];
  const size = (part: Part) => Math.abs(changeOf(part));
  const unchanged = largest(totalOf(ledger, "arrival").parts, limit, ({ after }) => after);
  const firsts = [...loops.slice(0, 1), ...arrivals.slice(0, 1)];
  return [...new Set([...largest(firsts, 2, size), ...largest([...loops, ...arrivals], limit, size), ...unchanged])];
}

/**
 * The routes behind the largest parts of the change, as many as fit in some rows, in both networks.
 * In the higher-order network, each is shown by the nodes that carry most of it.
 */
export function neighbourhoods(first: Walk, higher: Walk, place: number, ledger: Ledger, rows: number) {
  let [own, others]: number[][] = [[], []];
  const placesOf = (nodes: number[]) => [...new Set(nodes.map((node) => higher.place[node]))];
  const take = (nodes: number[]) => {
    const all = [...new Set([...own, ...others, ...nodes])];
    const [mine, theirs] = [true, false].map((isOwn) => all.filter((node) => (higher.place[node] === place) === isOwn));
    const fits = mine.length <= rows && theirs.length <= rows && placesOf(theirs).length <= Math.ceil(0.6 * rows);
    if (fits) [own, others] = [mine, theirs];
    return fits;
  };
  const routes = routesOf(ledger, rows).filter(({ kind, via }) => {
    const whole = busiestWay(higher, kind === "loop" ? [place, ...via, place] : [...via, place]);
    // Memory may have closed a loop of the first-order network; its last step is then all that is left.
    const last = whole.length > 0 ? whole : busiestWay(higher, [via[via.length - 1], place]);
    const missing = via.filter((stop) => !placesOf(last).includes(stop));
    return take([...missing.map((stop) => busiestWay(higher, [stop])[0] ?? higher.nodesOf(stop)[0]), ...last]);
  });
  if (own.length === 0) take([higher.nodesOf(place)[0]]);
  for (const node of own) {
    const onward: { target: number; chance: number }[] = [];
    eachStep(higher, node, (target, chance) => onward.push({ target, chance }));
    take(largest(onward, 1, ({ chance }) => chance).map(({ target }) => target));
  }
  const neighbours = placesOf(others);
  const grouped = neighbours.flatMap((neighbour) => others.filter((node) => higher.place[node] === neighbour));
  return { before: connect(first, [place], neighbours, routes), after: connect(higher, own, grouped, routes) };
}
