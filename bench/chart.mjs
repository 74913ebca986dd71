const COLORS = ['#3b7ea1', '#c98a3d', '#5f9a62'];

/** A bar for each `[name, ratio]` of some sets, against a line at the peer's time, as SVG. */
export function chart(sets) {
  const ratios = sets.flatMap((set, i) => set.map((row) => [...row, COLORS[i]]));
  const [left, unit, pitch] = [150, 420, 24];
  const right = left + unit * Math.max(1, ...ratios.map(([, ratio]) => ratio)) + 60;
  const bottom = 40 + pitch * ratios.length;
  const bars = ratios.map(([name, ratio, color], i) => {
    const y = 40 + pitch * i;
    return `<text x="${left - 8}" y="${y + 13}" text-anchor="end">${name}</text>
<rect x="${left}" y="${y}" width="${(unit * ratio).toFixed(1)}" height="17" fill="${color}"/>
<text x="${(left + unit * ratio + 6).toFixed(1)}" y="${y + 13}">${ratio.toFixed(2)}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${right.toFixed(0)} ${bottom + 8}" width="${right.toFixed(0)}" font-family="sans-serif" font-size="13" fill="#222">
<title>Time over that of the fastest peer</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="${left}" y="22">corefine's time: polygons, solids, everyday work</text>
<text x="${left + unit}" y="22" text-anchor="middle">fastest peer</text>
<path d="M${left + unit} 30V${bottom}" stroke="#222" stroke-dasharray="4 3"/>
${bars.join('\n')}
</svg>
`;
}
