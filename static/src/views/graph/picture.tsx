export function GraphPicture() {
  return null;
}
