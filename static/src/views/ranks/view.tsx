export function RanksView() {
  return null;
}
