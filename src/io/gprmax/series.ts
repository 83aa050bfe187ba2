/** Where a gprMax file such as `model12.out` stands among the numbered A-scans or snapshots of its model. */
export function seriesPlace(name: string): { series: string; number: number } | null {
  const match = /(?<!\d)(\d{1,9})(\.(?:out|h5|snp|vti|vtkhdf))$/i.exec(name);
  return match && { series: (name.slice(0, match.index) + match[2]).toLowerCase(), number: Number(match[1]) };
}
