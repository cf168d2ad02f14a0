import { presenting } from "../state/settings";

export function startPresenting(): void {
  presenting.set(true);
}

export function Presentation() {
  return null;
}
