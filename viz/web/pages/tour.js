// Turns the screens, and looks up each tap or slide in the states that Python has worked out.

const { toys, marks, words } = JSON.parse(document.getElementById("data").textContent);
const sections = [...document.querySelectorAll("section")];
const steps = [...document.querySelectorAll("nav a")];
const oneColumn = matchMedia("(width < 900px)");

// Shows a toy in its figure. Gives the function that puts it into a state.
function setUpToy(toy, figure, { mayPlay, onGoal }) {
  let current;
  let selected;
  const sliders = toy.sliders.map(({ label, values }) => {
    const input = htmlElement("input", { type: "range", max: values.length - 1, oninput: slide });
    input.setAttribute("aria-label", label);
    const output = htmlElement("output", { ariaHidden: true });
    figure.querySelector(".sliders").append(htmlElement("label", {}, label, output, input));
    return { input, output, values };
  });

  function show(hint) {
    const state = toy.states[current];
    const drawing = { ...toy, marks: state.marks.map((number) => marks[number]) };
    showDrawing(figure.querySelector(".picture"), drawing, { selected, onPick: tap });
    figure.querySelector(".mc-status").textContent = hint ?? state.status;
    sliders.forEach(({ input, output, values }, place) => {
      input.value = toy.positions[current][place];
      output.textContent = values[input.value];
      input.setAttribute("aria-valuetext", output.textContent);
    });
  }

  function go(number) {
    current = number;
    selected = undefined;
    show();
    if (toy.goals.includes(number)) onGoal();
  }

  function tap(key) {
    if (!mayPlay()) return show(words["guess first"]);
    const moves = toy.moves[current];
    if (!Object.keys(moves).length) return show(words.finished);
    if (key === selected) return go(current);
    if (key in toy.prompts && !selected) {
      selected = key;
      return show(toy.prompts[key]);
    }
    const outcome = moves[selected ? `${selected} ${key}` : key];
    selected = undefined;
    return typeof outcome === "string" ? show(outcome) : go(outcome);
  }

  function slide() {
    const wanted = String(sliders.map(({ input }) => input.value));
    go(toy.positions.findIndex((position) => String(position) === wanted));
  }

  go(toy.start);
  return go;
}

function setUpScreen(section, number) {
  const part = (name) => section.querySelector(`.${name}`);
  const own = toys[number];
  const unsolved = new Set(own);
  const figures = section.querySelectorAll("figure");

  function tell() {
    if (section.dataset.stage === "told") return;
    section.dataset.stage = "told";
    steps[number].classList.add("done");
    // A slider must not move from under the finger that holds it.
    if (!own[0].sliders.length) part("turn").scrollIntoView({ block: "nearest", behavior: "smooth" });
  }

  const players = own.map((toy, place) => setUpToy(toy, figures[place], {
    mayPlay: () => section.dataset.stage !== "guess",
    onGoal: () => {
      unsolved.delete(toy);
      if (!unsolved.size) tell();
    },
  }));
  const restart = () => players.forEach((go, place) => go(own[place].start));

  for (const option of part("guess").querySelectorAll("button")) {
    option.onclick = () => {
      part("verdict").textContent = option.dataset.verdict;
      section.dataset.stage = "try";
      restart();
      // The button has gone, so the keyboard goes on from the toy.
      part("toys").querySelector(".mc-target, input").focus({ preventScroll: true });
      if (oneColumn.matches) part("try").scrollIntoView();
    };
  }
  part("again").onclick = restart;
  part("show-me").onclick = () => {
    players.forEach((go, place) => go(own[place].goals[0]));
    part("told").focus({ preventScroll: true });
  };
}

function turn() {
  const wanted = sections[Number(location.hash.slice(1)) - 1] ?? sections[0];
  sections.forEach((section, number) => {
    section.hidden = section !== wanted;
    steps[number].ariaCurrent = section === wanted ? "step" : null;
  });
  return wanted;
}

sections.forEach(setUpScreen);
turn();
addEventListener("hashchange", () => {
  turn().querySelector("h2").focus({ preventScroll: true });
  scrollTo(0, 0);
});
