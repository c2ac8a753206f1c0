// Keeps a student's attempt, and looks up what Python has prepared for it.

const { words, puzzles, solved, store } = JSON.parse(document.getElementById("data").textContent);
const narrow = matchMedia("(max-width: 600px)");

// A browser may refuse storage. The puzzles then work, and only forget.
function remember(number, attempt) {
  try {
    localStorage.setItem(`marriage-chains ${store} ${number}`, JSON.stringify(attempt));
  } catch {}
}

function recall(number) {
  try {
    const attempt = JSON.parse(localStorage.getItem(`marriage-chains ${store} ${number}`));
    return { ...attempt, pairs: [...new Map(attempt.pairs)] };
  } catch {
    return { pairs: [] };
  }
}

puzzles.forEach((puzzle, number) => {
  const homes = new Map(); // couple by parent
  let selected;
  let isBest = false; // and checked
  let wasShown = false; // a solution that was shown does not count as solved
  const holder = htmlElement("div");
  const status = htmlElement("p", { className: "mc-status", role: "status" });
  const button = (word, onclick) => htmlElement("button", { textContent: words[word], onclick });
  const section = htmlElement(
    "section", { className: "mc" },
    htmlElement("h2", { textContent: puzzle.title }), holder, status,
    htmlElement("div", { className: "mc-tools" },
      button("check", check), button("again", () => start([])), button("solution", reveal)),
  );

  const alone = () => Object.keys(puzzle.parents).filter((parent) => !homes.has(parent));

  function draw() {
    const drawing = narrow.matches ? puzzle.narrow : puzzle.wide;
    const lit = isBest ? alone().flatMap((parent) => puzzle.parents[parent].bottleneck) : [];
    const marks = [
      ...drawing.marks,
      ...[...homes].flatMap(([parent, couple]) => drawing.homes[parent][couple]),
      ...alone().flatMap((parent) => drawing.rings[parent]),
      ...[...new Set(lit)].flatMap((node) => drawing.lights[node]),
    ].sort((one, other) => one.layer - other.layer);
    showDrawing(holder, { ...drawing, marks }, { selected, onPick: pick });
  }

  function show(sentences = [], best = false) {
    isBest = best;
    status.textContent = [puzzle.counts[homes.size], ...sentences].join("\n");
    section.classList.toggle("solved", isBest && !wasShown);
    draw();
    remember(number, { pairs: [...homes], isBest, wasShown });
    const count = document.querySelectorAll(".solved").length;
    document.getElementById("progress").textContent = solved[count];
  }

  function pick(key) {
    if (key in puzzle.parents) {
      homes.delete(key);
      selected = key === selected ? undefined : key;
      return show(selected ? [puzzle.parents[key]["pick child"]] : []);
    }
    if (!selected) return isBest ? undefined : show([words["pick parent"]]);
    const couple = puzzle.couple[key];
    if (!puzzle.parents[selected].couples.includes(couple)) {
      return show([puzzle.parents[selected].stranger]);
    }
    const rival = [...homes.keys()].find((parent) => homes.get(parent) === couple);
    if (rival) return show([puzzle.parents[rival].taken]);
    homes.set(selected, couple);
    selected = undefined;
    return alone().length ? show() : check();
  }

  function check() {
    selected = undefined;
    if (homes.size < puzzle.most) return show([words["not best"]]);
    return show([words.best, ...alone().map((parent) => puzzle.parents[parent].why)], true);
  }

  function start(pairs, shown = false) {
    wasShown = shown;
    homes.clear();
    selected = undefined;
    for (const [parent, couple] of pairs) {
      if (puzzle.parents[parent]?.couples.includes(couple)) homes.set(parent, couple);
    }
    show();
  }

  function reveal() {
    start(Object.entries(puzzle.parents).map(([parent, about]) => [parent, about.solution]), true);
    check();
  }

  document.body.append(section);
  narrow.addEventListener("change", draw);
  const earlier = recall(number);
  start(earlier.pairs, earlier.wasShown);
  if (earlier.isBest) check();
});
