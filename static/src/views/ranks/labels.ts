export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export function around(x: number, y: number, width: number, height = width): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

/** Hands out room for labels, first come first served, so that none touches another. */
export class Room {
  private readonly taken: Box[] = [];

  constructor(private readonly bounds: Box) {}

  reserve(box: Box): void {
    this.taken.push(box);
  }

  /** Takes the first of the boxes that is free, if any is. */
  claim<B extends Box>(candidates: B[]): B | undefined {
    const box = candidates.find((one) => holds(this.bounds, one) && !this.taken.some((other) => overlap(one, other)));
    if (box) this.reserve(box);
    return box;
  }
}

function holds(outer: Box, { x, y, width, height }: Box): boolean {
  return x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height;
}

function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
