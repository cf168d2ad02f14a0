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

  /** Takes the first of the boxes that is free, if any is, with whatever else it `needs`, such as its leader line. */
  claim(candidates: Box[], needs: (box: Box) => Box[] = () => []): Box | undefined {
    const isFree = (box: Box) => !this.taken.some((other) => overlap(box, other));
    const box = candidates.find((one) => holds(this.bounds, one) && isFree(one) && needs(one).every(isFree));
    if (box) this.taken.push(box, ...needs(box));
    return box;
  }
}

/** Where a leader line from a point meets a label. */
export function nearestPoint(x: number, y: number, box: Box): [number, number] {
  const within = (value: number, start: number, size: number) => Math.min(start + size, Math.max(start, value));
  return [within(x, box.x, box.width), within(y, box.y, box.height)];
}

/** Small boxes along a leader line, leaving out its start, where its own dot is. */
export function trail(x: number, y: number, box: Box): Box[] {
  const [endX, endY] = nearestPoint(x, y, box);
  const length = Math.hypot(endX - x, endY - y);
  const boxes: Box[] = [];
  for (let gone = 9; gone < length; gone += 4) {
    boxes.push(around(x + ((endX - x) * gone) / length, y + ((endY - y) * gone) / length, 3));
  }
  return boxes;
}

function holds(outer: Box, { x, y, width, height }: Box): boolean {
  return x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height;
}

function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
