// Shows a drawing that Python has laid out, and reports what is picked or pointed at.

function svgElement(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

function htmlElement(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function showDrawing(holder, drawing, { selected, onPick, onPoint, extra = [] }) {
  const active = holder.getRootNode().activeElement;
  const focused = holder.contains(active) ? active.dataset.key : undefined;
  const svg = svgElement("svg", {
    viewBox: drawing.box.join(" "),
    "font-family": drawing.font,
    role: "group",
  });
  svg.style.width = `${1.6 * drawing.box[2]}px`;
  const numbers = [];
  for (const element of extra) svg.append(svgElement(...element));
  for (const mark of drawing.marks) {
    const elements = mark.elements.map((element) => svgElement(...element));
    if (!mark.working) {
      svg.append(...elements);
      continue;
    }
    const number = svgElement("g", { class: "mc-number", tabindex: 0, "aria-label": mark.working });
    number.append(...elements);
    for (const event of ["pointerenter", "focus"]) {
      number.addEventListener(event, () => onPoint(mark.working));
    }
    numbers.push(number);
  }
  for (const { key, x, y, label } of drawing.targets) {
    const target = svgElement("circle", {
      class: "mc-target", cx: x, cy: y, r: 15, tabindex: 0, role: "button",
      "aria-label": label, "aria-pressed": key === selected, "data-key": key,
    });
    target.addEventListener("click", () => onPick(key));
    target.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      event.stopPropagation();
      onPick(key);
    });
    svg.append(target);
  }
  svg.append(...numbers); // last, so that Tab reaches the people first
  holder.replaceChildren(svg);
  [...svg.querySelectorAll(".mc-target")].find((t) => t.dataset.key === focused)?.focus();
}
