import { largest, placesWithin } from "../../canvas/place-marks";
import { boundsOf } from "../../canvas/scene";
import type { Ground } from "../../canvas/spread-view";
import type { Cluster, Hierarchy } from "../../data/hierarchy";
import { count, counted } from "../../ui/format";
import { words } from "../../ui/place";
import { antarctic, geographyOf } from "./geography";
import { centralMeridian, near, yOf } from "./projection";
import { world } from "./world";

const mostPlaces = 5000;
/** A map of the whole world is cut through the Bering Strait. */
const usualMeridian = 11;

/** Puts the places that have coordinates, of one cluster or of all, on a map that fits them. Area is flow. */
export function groundOf(hierarchy: Hierarchy, within?: Cluster): Ground {
  const { places } = hierarchy;
  const { all, flow } = placesWithin(hierarchy, within);
  const located = all.filter((place) => places.lat[place] !== null);
  const shown = largest(located, flow, mostPlaces);
  const regional = centralMeridian(shown.map((place) => places.lon[place] ?? 0));
  const meridian = regional ?? usualMeridian;
  const points = shown.map((place) => ({ x: near(places.lon[place] ?? 0, meridian), y: yOf(places.lat[place] ?? 0) }));

  const tight = boundsOf(points, 0.02, 0.02);
  const span = Math.max(tight.right - tight.left, 1.5 * (tight.bottom - tight.top));
  const widest = span * Math.min(0.026, 0.007 + 0.17 / Math.sqrt(shown.length));
  const least = widest * (shown.length > 1500 ? 0.13 : 0.2);
  const sites = shown.map((place, i) => {
    const radius = Math.max(least, widest * Math.sqrt(flow[place] / flow[shown[0]] || 0));
    return { ...points[i], place, radius };
  });
  const bounds = boundsOf(
    points.map((point) => ({ ...point, radius: 0.035 * span })),
    span,
    span / 3,
  );
  // A map of the whole world reaches both sides of the picture, where its routes leave and return.
  if (regional === undefined) Object.assign(bounds, { left: meridian - 180, right: meridian + 180 });
  const loaded = world.value && "coasts" in world.value ? world.value : undefined;
  return {
    scope: within?.path ?? "all",
    bounds,
    geography: geographyOf(loaded, meridian, tight.bottom > antarctic),
    places,
    sites,
  };
}

/** Says what the map leaves out, if anything. */
export function omissions({ places, sites }: Ground, members: number[]): string {
  const missing = members.filter((place) => places.lat[place] === null).length;
  const unlocated = `${counted(missing, words.place)} ${missing === 1 ? "lacks" : "lack"} coordinates.`;
  const cut = `Only the ${count(mostPlaces)} largest by flow are drawn.`;
  const failed = world.value && "failure" in world.value ? `The coasts are missing: ${world.value.failure}.` : "";
  return [missing > 0 && unlocated, sites.length === mostPlaces && cut, failed].filter(Boolean).join(" ");
}
