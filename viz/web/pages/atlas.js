// Keeps what the reader has picked, and shows the tables for it.

const atlas = JSON.parse(document.getElementById("data").textContent);
const { years, countries, words } = atlas;
const language = document.documentElement.lang;
const part = (id) => document.getElementById(id);
const byName = new Intl.Collator(language).compare;

let year = atlas.year;
let sorting = { column: "able", ascending: true };
// Each picked country keeps its look until it is dropped.
const looks = new Map(atlas.picked.map((number, look) => [countries[number], look]));

const valueOf = (country, name) => country.series[name]?.[years.indexOf(year)] ?? null;
const percent = (share) => (share === null ? "–" : `${(100 * share).toFixed(1)}%`);
const people = (count) => (count === null ? "–" : count.toLocaleString(language));
const offers = (name) => countries.some(({ series }) => series[name]?.some((one) => one !== null));

function rangeOf(country) {
  const [low, high] = ["low", "high"].map((end) => valueOf(country, end));
  return low === high ? "–" : `${Math.round(100 * low)}–${Math.round(100 * high)}%`;
}

function basisOf(country) {
  const observed = valueOf(country, "observed");
  return observed === null ? "–" : words[observed ? "observed" : "rule"];
}

// A column has the series that sorts it, its heading, and a country's text.
const plain = (format) => (name) => ({ name, heading: words[name], text: (one) => format(valueOf(one, name)) });
const COLUMNS = [
  plain(percent)("able"),
  { name: "low", heading: words.Range, text: rangeOf },
  ...["childless", "losing"].map(plain(percent)),
  ...["women", "women childless", "women losing"].map(plain(people)),
  { name: "observed", heading: words.Sizes, text: basisOf },
].filter(({ name }) => offers(name));

function rowOf(country, ...marks) {
  const name = country.name + (valueOf(country, "held") ? " *" : "");
  const label = htmlElement("label", {}, ...marks, name);
  const cells = COLUMNS.map(({ text }) => htmlElement("td", {}, text(country)));
  cells[0].className = "bar";
  cells[0].style.setProperty("--share", `${100 * valueOf(country, "able")}%`);
  return htmlElement("tr", {}, htmlElement("th", { scope: "row", className: "name" }, label), ...cells);
}

function fill(table, headings, rows) {
  headings.find((heading) => heading.textContent !== "#").className = "name";
  const head = htmlElement("thead", {}, htmlElement("tr", {}, ...headings));
  table.replaceChildren(head, htmlElement("tbody", {}, ...rows));
}

function toggle(country) {
  const isCrowded = !looks.has(country) && looks.size === atlas.mostPicked;
  if (isCrowded) looks.delete(looks.keys().next().value);
  if (!looks.delete(country)) {
    looks.set(country, [...DASHES.keys()].find((look) => ![...looks.values()].includes(look)));
  }
  show();
  if (isCrowded) part("hint").textContent = words.dropped;
}

function showChart() {
  const measure = part("measure").value;
  const curves = [...looks].map(([{ series }, look]) => ({
    look,
    values: series[measure],
    ...(measure === "able" && { low: series.low, high: series.high }),
  }));
  const { projectedFrom } = atlas;
  drawChart(part("chart"), curves, { years, year, projectedFrom, projected: words.projected, onYear: goTo });
}

function showPicked() {
  const picked = [...looks];
  part("picked").replaceChildren(...picked.map(([country, look]) => htmlElement(
    "button",
    { type: "button", ariaLabel: `${words.remove}: ${country.name}`, onclick: () => toggle(country) },
    lineSample(look),
    `${country.name} ×`,
  )));
  part("hint").textContent = picked.length ? "" : words["none picked"];
  const headings = [year, ...COLUMNS.map(({ heading }) => heading)].map((text) => htmlElement("th", {}, text));
  fill(part("numbers"), headings, picked.map(([country, look]) => rowOf(country, lineSample(look))));
  part("sentences").replaceChildren(...picked.map(([{ sentences }]) => htmlElement("p", {}, sentences.join(" "))));
}

function inOrder(one, other) {
  const sign = sorting.ascending ? 1 : -1;
  if (sorting.column === "name") return sign * byName(one.name, other.name);
  const [a, b] = [one, other].map((country) => valueOf(country, sorting.column));
  return (a === null) - (b === null) || sign * (a - b) || byName(one.name, other.name);
}

function sortingHeading({ name, heading }) {
  function sort() {
    sorting = { column: name, ascending: sorting.column !== name || !sorting.ascending };
    show();
  }
  const button = htmlElement("button", { id: `sort ${name}`, onclick: sort }, heading);
  const direction = sorting.ascending ? "ascending" : "descending";
  return htmlElement("th", { ariaSort: sorting.column === name ? direction : null }, button);
}

function showWorld() {
  const region = part("region").value;
  const listed = countries.filter(({ regions }) => !region || regions.includes(region)).sort(inOrder);
  const rows = listed.map((country, place) => {
    const id = `tick ${countries.indexOf(country)}`;
    const tick = htmlElement("input", { id, type: "checkbox", checked: looks.has(country), onchange: () => toggle(country) });
    const row = rowOf(country, tick);
    row.prepend(htmlElement("td", {}, place + 1));
    return row;
  });
  const headings = [{ name: "name", heading: words.Country }, ...COLUMNS].map(sortingHeading);
  fill(part("world"), [htmlElement("th", {}, "#"), ...headings], rows);
  part("held").hidden = !countries.some((country) => valueOf(country, "held"));
}

function show() {
  const focused = document.activeElement.id; // the tables are made anew
  part("year").value = years.indexOf(year);
  part("year").setAttribute("aria-valuetext", year);
  part("year-shown").value = year;
  part("year-listed").value = year;
  showPicked();
  showChart();
  showWorld();
  if (focused) part(focused)?.focus({ preventScroll: true });
}

function goTo(wanted) {
  year = wanted;
  show();
}

// The country with exactly this name or code; or else the only one whose name holds it.
function search(typed) {
  const folded = (name) => name.normalize("NFD").replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();
  const wanted = folded(typed);
  const exact = countries.find(({ name, knownAs }) => [name, ...knownAs].map(folded).includes(wanted));
  const partly = countries.filter(({ name }) => folded(name).includes(wanted));
  return exact ?? (partly.length === 1 ? partly[0] : undefined);
}

function addTyped(event) {
  event.preventDefault();
  if (!part("search").value.trim()) return;
  const found = search(part("search").value);
  part("hint").textContent = found ? "" : words["not found"];
  if (!found) return;
  part("search").value = "";
  if (!looks.has(found)) toggle(found);
}

const options = (texts) => texts.map((text) => new Option(text));
const regions = [...new Set(countries.flatMap((country) => country.regions))].sort(byName);
part("names").append(...options(countries.map(({ name }) => name).sort(byName)));
part("year-listed").append(...options(years));
part("region").append(...options(regions));
part("region").parentElement.hidden = !regions.length;
part("year").max = years.length - 1;
part("year").oninput = () => goTo(years[part("year").value]);
part("year-listed").onchange = () => goTo(Number(part("year-listed").value));
part("region").onchange = showWorld;
part("measure").onchange = showChart;
part("picker").onsubmit = addTyped;
// A choice from the list counts at once. Typing does not, as Niger is on the way to Nigeria.
part("search").oninput = (event) => {
  if (!event.inputType || event.inputType === "insertReplacementText") addTyped(event);
};
addEventListener("resize", showChart);
show();
