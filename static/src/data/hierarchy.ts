import { type Places, startsOf } from "./places";
import type { WirePartition } from "./wire";

export interface Member {
  place: number;
  flow: number;
  /** Of the place's whole flow. */
  share: number;
}

export class Cluster {
  readonly children: Cluster[] = [];
  /** As in the exports: "2", or "2:5". */
  readonly path: string;
  /** 1 is the top. */
  readonly level: number;
  readonly leafMembers: Member[] = [];
  private gathered?: Member[];
  private named?: string;

  constructor(
    private readonly hierarchy: Hierarchy,
    readonly index: number,
    readonly parent: Cluster | undefined,
    readonly flow: number,
  ) {
    const rank = (parent?.children ?? hierarchy.top).push(this);
    this.path = parent ? `${parent.path}:${rank}` : `${rank}`;
    this.level = (parent?.level ?? 0) + 1;
  }

  /** Its places, by falling flow in it. */
  get members(): Member[] {
    if (this.gathered) return this.gathered;
    const byPlace = new Map<number, Member>();
    for (const part of this.leaves().flatMap((leaf) => leaf.leafMembers)) {
      const member = byPlace.get(part.place);
      if (member) {
        member.flow += part.flow;
        member.share += part.share;
      } else {
        byPlace.set(part.place, { ...part });
      }
    }
    this.gathered = [...byPlace.values()].sort((a, b) => b.flow - a.flow || a.place - b.place);
    return this.gathered;
  }

  /** Its leading places. A hub that is mostly elsewhere counts for less. */
  get name(): string {
    this.named ??= this.hierarchy.places.together(
      this.members
        .slice(0, 12)
        .sort((a, b) => b.flow * Math.sqrt(b.share) - a.flow * Math.sqrt(a.share))
        .slice(0, 2)
        .map(({ place }) => place),
    );
    return this.named || `Cluster ${this.path}`;
  }

  /** The cluster above this one at a level, or this one if it is no deeper. */
  at(level: number): Cluster {
    return this.parent && this.level > level ? this.parent.at(level) : this;
  }

  isWithin(other: Cluster): boolean {
    return this.at(other.level) === other;
  }

  private leaves(): Cluster[] {
    return this.children.length > 0 ? this.children.flatMap((child) => child.leaves()) : [this];
  }
}

/** The clusters of one network, at every level. */
export class Hierarchy {
  /** By falling flow, as are each one's children. */
  readonly top: Cluster[] = [];
  /** By module number. */
  readonly clusters: Cluster[] = [];
  readonly depth: number = 1;
  readonly codelength: number;
  /** Each place's whole flow. */
  readonly flow: Float64Array;
  private readonly starts: Int32Array;

  constructor(
    readonly places: Places,
    private readonly wire: WirePartition,
  ) {
    this.codelength = wire.codelength;
    for (const [index, parent] of wire.modules.parent.entries()) {
      const cluster = new Cluster(this, index, this.clusters[parent], wire.modules.flow[index]);
      this.clusters.push(cluster);
      this.depth = Math.max(this.depth, cluster.level);
    }
    this.starts = startsOf(wire.members.place, places.count);
    this.flow = new Float64Array(places.count);
    for (const [row, place] of wire.members.place.entries()) this.flow[place] += wire.members.flow[row];
    for (let place = 0; place < places.count; place++) {
      for (const { cluster, flow, share } of this.leavesOf(place)) cluster.leafMembers.push({ place, flow, share });
    }
  }

  find(path: string): Cluster | undefined {
    let found: Cluster | undefined;
    for (const rank of path.split(":")) {
      found = (found?.children ?? this.top)[Number(rank) - 1];
      if (!found) return undefined;
    }
    return found;
  }

  /** A place's parts at a level, the largest first. Their shares sum to 1. */
  partsOf(place: number, level: number): Part[] {
    const parts = new Map<Cluster, Part>();
    for (const leaf of this.leavesOf(place)) {
      const cluster = leaf.cluster.at(level);
      const part = parts.get(cluster) ?? { cluster, flow: 0, share: 0 };
      part.flow += leaf.flow;
      part.share += leaf.share;
      parts.set(cluster, part);
    }
    return [...parts.values()].sort((a, b) => b.share - a.share || a.cluster.index - b.cluster.index);
  }

  private leavesOf(place: number): Part[] {
    const { module, flow } = this.wire.members;
    const parts: Part[] = [];
    for (let row = this.starts[place]; row < this.starts[place + 1]; row++) {
      const share = this.flow[place] > 0 ? flow[row] / this.flow[place] : 1;
      parts.push({ cluster: this.clusters[module[row]], flow: flow[row], share });
    }
    return parts;
  }
}

/** The part of a place that lies in one cluster. */
export interface Part {
  cluster: Cluster;
  flow: number;
  /** Of the place's whole flow. */
  share: number;
}
