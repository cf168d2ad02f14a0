import type { Nodes } from "../../data/nodes";
import { fold, type Places } from "../../data/places";

export type Side = "either" | "source" | "target";

/** Places of which a rule must name one, on the given side. */
export interface Demand {
  places: Set<number>;
  side: Side;
}

/** The rules of a network, in columns. A rule is the row of its edge. */
export class RuleBook {
  readonly count: number;
  /** A node. */
  readonly source: Int32Array;
  /** A place. */
  readonly target: Int32Array;
  /** The probability of the same target from the source's first-order node. */
  readonly usual: Float64Array;
  readonly highestOrder: number = 1;
  private placeRanks?: Int32Array;
  private nodeRanks?: Int32Array;

  constructor(readonly nodes: Nodes) {
    const { start, target, count } = nodes.edges;
    this.count = target.length;
    this.source = new Int32Array(this.count);
    this.target = new Int32Array(this.count);
    this.usual = new Float64Array(this.count);
    // A place's first-order node comes before its others, and has every target that they have.
    const usual = new Float64Array(nodes.places.count);
    for (let node = 0; node < nodes.count; node++) {
      const order = nodes.path[node].length;
      this.highestOrder = Math.max(this.highestOrder, order);
      for (let rule = start[node]; rule < start[node + 1]; rule++) {
        const next = nodes.place[target[rule]];
        if (order === 1) usual[next] = count[rule] / nodes.support[node];
        this.source[rule] = node;
        this.target[rule] = next;
        this.usual[rule] = usual[next];
      }
    }
  }

  /** The rules that meet every demand, of one order or with 0 of any. */
  find(demands: Demand[], order: number): number[] {
    const { path, edges } = this.nodes;
    const rules: number[] = [];
    for (let node = 0; node < path.length; node++) {
      if (order > 0 && path[node].length !== order) continue;
      const unmet = demands.filter(({ places, side }) => side === "target" || !path[node].some((p) => places.has(p)));
      for (let rule = edges.start[node]; rule < edges.start[node + 1]; rule++) {
        if (unmet.every(({ places, side }) => side !== "source" && places.has(this.target[rule]))) rules.push(rule);
      }
    }
    return rules;
  }

  /** A place's position in the alphabet. Comparing names row by row would be too slow. */
  placeRank(place: number): number {
    const { name } = this.nodes.places;
    if (!this.placeRanks) {
      const { compare } = new Intl.Collator("en", { numeric: true });
      this.placeRanks = ranksBy(name.length, (a, b) => compare(name[a], name[b]));
    }
    return this.placeRanks[place];
  }

  /** A node's position by its own place's name, and then by those of the places before. */
  nodeRank(node: number): number {
    const { path } = this.nodes;
    this.nodeRanks ??= ranksBy(path.length, (a, b) => {
      const differs = path[a].findIndex((place, i) => place !== path[b][i]);
      if (differs < 0 || differs === path[b].length) return path[a].length - path[b].length;
      return this.placeRank(path[a][differs]) - this.placeRank(path[b][differs]);
    });
    return this.nodeRanks[node];
  }
}

function ranksBy(count: number, compare: (a: number, b: number) => number): Int32Array {
  const ranks = new Int32Array(count);
  for (const [rank, row] of [...ranks.keys()].sort(compare).entries()) ranks[row] = rank;
  return ranks;
}

/** The places that each comma-separated term stands for. A whole name means that place alone, comma or not. */
export function placesNamed(places: Places, text: string): Set<number>[] {
  const terms = places.find(text).length > 0 ? [text] : text.split(",").filter((term) => term.trim() !== "");
  return terms.map((term) => {
    const found = places.find(term);
    const exact = found.filter((place) => fold(places.name[place]) === fold(term));
    return new Set(exact.length > 0 ? exact : found);
  });
}
