// Shows a drawing that Python has laid out, and reports what is picked or pointed at.

const ZOOM = 1.6; // pixels to the point, where there is room and the page sets no --zoom

function svgElement(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(element, attributes);
  element.textContent = text;
  return element;
}

function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
}

function htmlElement(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// `onPoint` gets a working and its element when that is pointed at, and nothing when it is left.
function explains(element, working, onPoint) {
  setAttributes(element, { tabindex: 0, "aria-description": working });
  for (const event of ["pointerenter", "focus"]) {
    element.addEventListener(event, () => onPoint(working, element));
  }
  element.addEventListener("blur", () => onPoint());
  element.addEventListener("pointerleave", (event) => event.pointerType === "touch" || onPoint());
  return element;
}

function showDrawing(holder, drawing, { selected, onPick, onPoint }) {
  if (!holder.firstChild) {
    holder.append(svgElement("svg", { role: "group" }));
    holder.firstChild.append(svgElement("g", {}), svgElement("g", {}), svgElement("g", {}));
  }
  const svg = holder.firstChild;
  const [plain, targets, numbers] = svg.children; // in this order, Tab reaches the people first
  setAttributes(svg, { viewBox: drawing.box.join(" "), "font-family": drawing.font });
  svg.style.width = `calc(var(--zoom, ${ZOOM}) * ${drawing.box[2]}px)`;
  svg.style.setProperty("--points", `${drawing.box[2]}px`);
  plain.replaceChildren();
  numbers.replaceChildren();
  for (const mark of drawing.marks) {
    const elements = mark.elements.map((element) => svgElement(...element));
    if (!mark.working) {
      plain.append(...elements);
      continue;
    }
    const number = svgElement("g", { class: "mc-number", "data-side": mark.side });
    number.append(svgElement("rect", { ...mark.reach, fill: "transparent" }), ...elements);
    numbers.append(explains(number, mark.working, onPoint));
  }
  showTargets(targets, drawing, selected, onPick);
}

// Targets are kept rather than made anew, or a click or the focus would be lost in a redraw.
function showTargets(layer, drawing, selected, onPick) {
  const known = new Map([...layer.children].map((target) => [target.dataset.key, target]));
  const wanted = new Set(drawing.targets.map((target) => target.key));
  for (const [key, target] of known) if (!wanted.has(key)) target.remove();
  drawing.targets.forEach(({ key, x, y, label }, place) => {
    const target = known.get(key) ?? newTarget(key, onPick);
    const state = { "aria-label": label, "aria-pressed": key === selected };
    setAttributes(target, { cx: x, cy: y, r: drawing.reach, ...state });
    if (layer.children[place] !== target) layer.insertBefore(target, layer.children[place] ?? null);
  });
}

function newTarget(key, onPick) {
  const attributes = { class: "mc-target", tabindex: 0, role: "button", "data-key": key };
  const target = svgElement("circle", attributes);
  target.addEventListener("click", (event) => onPick(key, event.detail));
  target.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    onPick(key, 0);
  });
  return target;
}
