import { LAYERS, type Layer } from "./setup.ts";

export type Edit = "add" | "remove" | "up" | "down";

export function editLayers(layers: readonly Layer[], edit: Edit, layer: Layer): Layer[] {
  const others = layers.filter((other) => other !== layer);
  if (edit === "remove") return others;
  const at = layers.indexOf(layer);
  const places = { add: usualPlace(others, layer), up: Math.max(at - 1, 0), down: at + 1 };
  return others.toSpliced(places[edit], 0, layer);
}

/** Before the first layer that usually comes later, so that a new logger is outermost. */
function usualPlace(layers: readonly Layer[], layer: Layer): number {
  const later = layers.findIndex((other) => LAYERS.indexOf(other) > LAYERS.indexOf(layer));
  return later < 0 ? layers.length : later;
}
