import type { Size } from "../ui/size";
import { calm, ease, Frame, type Viewpoint } from "./camera";
import { Composition, type Emphasis, type Spot } from "./composition";
import type { Box } from "./crowding";
import { type Label, Typesetter } from "./labels";
import { paintHover, paintScene } from "./paint";
import { canvasPainter } from "./painter";
import { between, distance, type Mark, type Point, type Scene } from "./scene";

/** Everything but the camera that decides what a surface shows. */
export interface Subject {
  scene: Scene;
  size: Size;
  emphasis: Emphasis;
  /** Where controls lie over the picture. */
  covered: Box[];
}

const moveTime = 520;
/** The camera has come to rest when it has been still for this long. */
const restTime = 110;
const leastRepaintPause = 450;

/**
 * Keeps a canvas showing a scene. Painting is too slow for every frame without a GPU, so a moving
 * camera only shifts the last bitmap, until it rests or has strayed far.
 */
export class Surface {
  /** What the bitmap shows. */
  composition?: Composition;
  labels: Label[] = [];
  private subject?: Subject;
  private viewpoint?: Viewpoint;
  private outdated = false;
  private spots: Spot[] = [];
  private movement?: { from: Spot[]; start: number };
  private dragged?: { mark: Mark; by: Point };
  private hovered: (mark: Mark) => boolean = () => false;
  private paintedAt = 0;
  private aimedAt = 0;
  private request = 0;

  constructor(
    readonly element: HTMLElement,
    private readonly picture: HTMLCanvasElement,
    private readonly overlay: HTMLCanvasElement,
  ) {}

  show(subject: Subject): void {
    this.subject = subject;
    this.outdated = true;
    this.schedule();
  }

  aim(viewpoint: Viewpoint): void {
    this.viewpoint = viewpoint;
    this.aimedAt = performance.now();
    this.schedule();
  }

  hover(test: (mark: Mark) => boolean): void {
    this.hovered = test;
    if (!this.request) this.paintOverlay();
  }

  /** Shows a mark some pixels from where it belongs; without arguments, puts it back. */
  drag(dragged?: { mark: Mark; by: Point }): void {
    this.dragged = dragged;
    if (!dragged) this.outdated = true;
    this.schedule();
  }

  /** Whether the bitmap is where `composition` says. */
  get aligned(): boolean {
    return this.picture.style.transform === "";
  }

  close(): void {
    cancelAnimationFrame(this.request);
  }

  private schedule(): void {
    this.element.dataset.painted = "false";
    this.overlay.hidden = true;
    this.request ||= requestAnimationFrame(() => {
      this.request = 0;
      if (this.subject && this.viewpoint) this.update(this.subject, this.viewpoint);
    });
  }

  private update(subject: Subject, viewpoint: Viewpoint): void {
    const now = performance.now();
    const frame = new Frame(subject.scene.bounds, subject.size, viewpoint);
    const painted = this.composition?.frame;
    if (!this.outdated && painted && painted.viewpoint !== viewpoint) {
      const strayed = this.shift(painted, frame) && now - this.paintedAt > leastRepaintPause;
      if (!strayed && now - this.aimedAt < restTime) {
        this.schedule();
        return;
      }
      this.movement = undefined;
    }
    const stale = this.outdated || painted?.viewpoint !== viewpoint;
    const composition = (stale ? undefined : this.composition) ?? this.compose(subject, frame, now);
    this.spots = this.spotsAt(composition, now);
    paintScene(canvasPainter(this.picture, frame.width, frame.height), composition, this.labels, this.spots);
    this.picture.style.transform = "";
    this.paintedAt = performance.now();
    if (this.movement) {
      this.schedule();
    } else {
      this.element.dataset.painted = "true";
      this.paintOverlay();
    }
  }

  /** Moves the bitmap to suit a frame, and reports whether it now suits it badly. */
  private shift(painted: Frame, frame: Frame): boolean {
    const scale = frame.scale / painted.scale;
    const x = frame.x(painted.viewpoint.x) - frame.width / 2;
    const y = frame.y(painted.viewpoint.y) - frame.height / 2;
    this.picture.style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px) scale(${scale})`;
    return scale > 1.8 || scale < 0.75 || Math.abs(x) > frame.width / 6 || Math.abs(y) > frame.height / 6;
  }

  private compose({ scene, emphasis, covered }: Subject, frame: Frame, now: number): Composition {
    const [before, composition] = [this.composition, new Composition(scene, frame, emphasis)];
    if (before && before.scene !== scene) {
      const known = new Map(before.scene.marks.map(({ key, index }) => [key, this.spots[index]]));
      const from = scene.marks.map(({ key, index }) => known.get(key) ?? { ...composition.spots[index], radius: 0 });
      const moved = from.some((spot, index) => distance(spot, composition.spots[index]) > 1);
      this.movement = moved && !calm.matches && !scene.geography ? { from, start: now } : undefined;
    }
    this.composition = composition;
    this.labels = new Typesetter(composition, covered).setAll();
    this.outdated = false;
    return composition;
  }

  private spotsAt({ spots }: Composition, now: number): Spot[] {
    if (this.movement && now - this.movement.start >= moveTime) this.movement = undefined;
    if (this.movement) {
      const part = ease((now - this.movement.start) / moveTime);
      return this.movement.from.map((from, index) => ({
        ...between(from, spots[index], part),
        radius: from.radius + (spots[index].radius - from.radius) * part,
      }));
    }
    const spot = this.dragged && spots[this.dragged.mark.index];
    if (!this.dragged || !spot) return spots;
    const { mark, by } = this.dragged;
    return spots.with(mark.index, { ...spot, x: spot.x + by.x, y: spot.y + by.y });
  }

  private paintOverlay(): void {
    const { composition } = this;
    const marks = this.dragged ? [] : (composition?.scene.marks.filter(this.hovered) ?? []);
    this.overlay.hidden = marks.length === 0;
    if (!composition || marks.length === 0) return;
    const { width, height } = composition.frame;
    paintHover(canvasPainter(this.overlay, width, height), composition, marks, this.labels);
  }
}
