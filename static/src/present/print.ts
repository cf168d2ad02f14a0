import { useEffect } from "preact/hooks";
import { dark } from "../ui/theme";

let wasDark = false;

// The style sheet could turn the page light by itself, but not the colours that pictures have resolved.
function turnLight(): void {
  wasDark ||= dark.value;
  dark.value = false;
}

function turnBack(): void {
  if (wasDark) dark.value = true;
  wasDark = false;
}

/** Prints in the light theme, however printing is started. */
export function useLightPrint(): void {
  useEffect(() => {
    addEventListener("beforeprint", turnLight);
    addEventListener("afterprint", turnBack);
    return () => {
      removeEventListener("beforeprint", turnLight);
      removeEventListener("afterprint", turnBack);
      turnBack();
    };
  }, []);
}

export function print(): void {
  // Nothing is redrawn during window.print(), so the slides get a frame to turn light first.
  turnLight();
  requestAnimationFrame(() => requestAnimationFrame(() => window.print()));
}
