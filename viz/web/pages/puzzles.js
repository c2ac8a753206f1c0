// Keeps a student's attempt, and looks up what Python has prepared for it.

const { words, puzzles } = JSON.parse(document.getElementById("data").textContent);
const narrow = matchMedia("(max-width: 600px)");

for (const puzzle of puzzles) {
  const homes = new Map(); // couple by parent
  let selected;
  const holder = htmlElement("div");
  const status = htmlElement("p", { className: "mc-status", role: "status" });
  const button = (word, onclick) => htmlElement("button", { textContent: words[word], onclick });
  const section = htmlElement(
    "section", { className: "mc" },
    htmlElement("h2", { textContent: puzzle.title }), holder, status,
    htmlElement("div", { className: "mc-tools" },
      button("check", check), button("again", () => start([])), button("solution", reveal)),
  );

  function show(sentences = [], solved = false) {
    const drawing = narrow.matches ? puzzle.narrow : puzzle.wide;
    const extra = [...homes].flatMap(([parent, couple]) => drawing.homes[parent][couple]);
    showDrawing(holder, drawing, { selected, onPick: pick, extra });
    status.textContent = [puzzle.counts[homes.size], ...sentences].join("\n");
    section.classList.toggle("solved", solved);
  }

  function pick(key) {
    if (key in puzzle.parents) {
      homes.delete(key);
      selected = key === selected ? undefined : key;
      return show(selected ? [puzzle.parents[key]["pick child"]] : []);
    }
    if (!selected) return show([words["pick parent"]]);
    const couple = puzzle.couple[key];
    if (!puzzle.parents[selected].couples.includes(couple)) {
      return show([puzzle.parents[selected].stranger]);
    }
    const rival = [...homes.keys()].find((parent) => homes.get(parent) === couple);
    if (rival) return show([puzzle.parents[rival].taken]);
    homes.set(selected, couple);
    selected = undefined;
    return homes.size === Object.keys(puzzle.parents).length ? check() : show();
  }

  function check() {
    selected = undefined;
    if (homes.size < puzzle.most) return show([words["not best"]]);
    const alone = Object.entries(puzzle.parents).filter(([parent]) => !homes.has(parent));
    return show([words.best, ...alone.map(([, about]) => about.why)], true);
  }

  function start(pairs) {
    homes.clear();
    selected = undefined;
    for (const [parent, couple] of pairs) if (couple !== null) homes.set(parent, couple);
    show();
  }

  function reveal() {
    start(Object.entries(puzzle.parents).map(([parent, about]) => [parent, about.solution]));
    check();
  }

  document.body.append(section);
  narrow.addEventListener("change", () => show());
  show();
}
