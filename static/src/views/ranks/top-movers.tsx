export function TopMovers() {
  return null;
}
