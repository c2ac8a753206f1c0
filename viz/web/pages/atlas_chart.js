// Draws the picked countries' curves. Python has worked out every number.

const DASHES = ["", "7 4", "2 3", "9 3 2 3", "4 2", "12 4"];
const MARGIN = { left: 42, right: 18, top: 10, bottom: 26 };

const colourOf = (look) => `var(--series-${look})`;

function strokeOf(look) {
  return { stroke: colourOf(look), "stroke-width": 2.5, "stroke-dasharray": DASHES[look], fill: "none" };
}

function lineSample(look) {
  const sample = svgElement("svg", { width: 26, height: 8, "aria-hidden": true });
  sample.append(svgElement("path", { d: "M0 4H26", ...strokeOf(look) }));
  return sample;
}

// Round numbers that enclose a range, in at most so many steps.
function ticks(low, high, steps, most) {
  const step = steps.find((one) => (high - low) / one <= most) ?? steps.at(-1);
  const first = Math.floor(low / step);
  const last = Math.max(Math.ceil(high / step), first + 1);
  return Array.from({ length: last - first + 1 }, (_, place) => (first + place) * step);
}

// Each curve has a `look`, `values` by year, and perhaps `low` and `high`.
function drawChart(holder, curves, { years, year, projectedFrom, projected, onYear }) {
  const width = holder.clientWidth;
  const height = Math.max(240, Math.min(0.42 * width, 380));
  const svg = svgElement("svg", { width, height });
  const add = (...parts) => svg.append(svgElement(...parts));
  const shares = curves.flatMap(({ values, low, high }) => [values, low ?? [], high ?? []].flat());
  const known = shares.filter((share) => share !== null).map((share) => 100 * share);
  const range = known.length ? [Math.min(...known), Math.max(...known)] : [0, 100];
  const levels = ticks(...range, [1, 2, 5, 10, 20], 7);
  const [first, last] = years.length > 1 ? [years[0], years.at(-1)] : [years[0] - 1, years[0] + 1];
  const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const x = (when) => left + (right - left) * (when - first) / (last - first);
  const y = (percent) => bottom - (bottom - top) * (percent - levels[0]) / (levels.at(-1) - levels[0]);
  const points = (values) => values.flatMap((share, place) => (
    share === null ? [] : [`${x(years[place])},${y(100 * share)}`]
  ));

  for (const level of levels) {
    add("path", { d: `M${left} ${y(level)}H${right}`, class: "grid" });
    add("text", { x: left - 6, y: y(level) + 4, "text-anchor": "end" }, `${level}%`);
  }
  for (const when of ticks(first, last, [1, 5, 10, 25, 50, 100], width / 70)) {
    if (when >= first && when <= last) add("text", { x: x(when), y: height - 6, "text-anchor": "middle" }, when);
  }
  for (const { look, low, high } of curves.filter((curve) => curve.low)) {
    add("polygon", { points: [...points(low), ...points(high).reverse()], fill: colourOf(look), opacity: 0.1 });
  }
  if (projectedFrom > first && projectedFrom < last) {
    add("path", { d: `M${x(projectedFrom)} ${top}V${bottom}`, class: "divide" });
    add("text", { x: x(projectedFrom) + 5, y: bottom - 6 }, projected);
  }
  add("path", { d: `M${x(year)} ${top}V${bottom}`, class: "cursor" });
  for (const { look, values } of curves) {
    add("polyline", { points: points(values), ...strokeOf(look) });
    const share = values[years.indexOf(year)];
    if (share !== null) add("circle", { cx: x(year), cy: y(100 * share), r: 4, fill: colourOf(look) });
  }
  svg.onclick = (event) => {
    const away = (when) => Math.abs(x(when) - (event.clientX - svg.getBoundingClientRect().left));
    onYear(years.reduce((nearest, when) => (away(when) < away(nearest) ? when : nearest)));
  };
  holder.replaceChildren(svg);
}
