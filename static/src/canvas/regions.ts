import type { Spot } from "./composition";
import { circle, type Painter } from "./painter";
import { clamp, distance } from "./scene";

/** The outermost of some spots, clockwise: those that a band around them all would touch. */
function outermost(spots: Spot[]): Spot[] {
  const touched: Spot[] = [];
  for (let step = 0; step < 32; step++) {
    const [x, y] = [Math.cos((step * Math.PI) / 16), Math.sin((step * Math.PI) / 16)];
    const reach = (spot: Spot) => spot.x * x + spot.y * y + spot.radius;
    const furthest = spots.reduce((best, spot) => (reach(spot) > reach(best) ? spot : best));
    if (furthest !== touched.at(-1)) touched.push(furthest);
  }
  return touched.length > 1 && touched[0] === touched.at(-1) ? touched.slice(1) : touched;
}

/** Where, as an angle, a band leaves one spot for the next. */
function leaving(from: Spot, to: Spot): number {
  const slant = clamp((from.radius - to.radius) / distance(from, to), -1, 1);
  return Math.atan2(to.y - from.y, to.x - from.x) - Math.acos(slant);
}

/** Tints the ground under some spots, as far as a margin around them. */
export function paintRegion(painter: Painter, spots: Spot[], margin: number, fill: string, alpha: number): void {
  const rim = outermost(spots);
  if (rim.length === 1) {
    circle(painter, rim[0].x, rim[0].y, rim[0].radius + margin, { fill, alpha });
    return;
  }
  painter.shape({ fill, alpha }, (pen) => {
    for (const [i, spot] of rim.entries()) {
      const from = leaving(rim.at(i - 1) ?? spot, spot);
      const to = leaving(spot, rim[(i + 1) % rim.length]);
      // A turn slightly backwards comes of rounding, and must not become a whole circle.
      const sweep = ((to - from + 0.1 + 4 * Math.PI) % (2 * Math.PI)) - 0.1;
      pen.arc(spot.x, spot.y, spot.radius + margin, from, from + Math.max(0, sweep));
    }
    pen.closePath();
  });
}
