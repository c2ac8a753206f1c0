// The editor's view. Every click goes to Python, which answers with the next view.

function render({ model, el }) {
  const act = (action, value) => model.send({ action, value });
  const buttons = Object.keys(model.get("view").buttons).map((action) => {
    const button = htmlElement("button", { type: "button", onclick: () => act(action) });
    button.dataset.action = action;
    return button;
  });
  const preference = htmlElement("select", { onchange: () => act("prefer", preference.value) });
  const status = htmlElement("p", { className: "mc-status", role: "status" });
  const holder = htmlElement("div");
  const summary = htmlElement("p", { className: "mc-status" });
  const working = htmlElement("p", { className: "mc-working" });
  const tools = htmlElement("div", { className: "mc-tools" }, ...buttons, preference);
  const editor = htmlElement("div", { className: "mc" }, tools, status, holder, summary, working);
  editor.style.padding = ".3em .8em";
  editor.dataset.lmSuppressShortcuts = "true"; // or JupyterLab takes Enter for itself
  editor.addEventListener("keydown", (event) => {
    const undo = event.key === "z" && (event.ctrlKey || event.metaKey);
    const action = undo ? "undo" : { Delete: "remove", Escape: "deselect" }[event.key];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    act(action);
  });

  function update() {
    const view = model.get("view");
    for (const button of buttons) {
      const { label, enabled } = view.buttons[button.dataset.action];
      button.textContent = label;
      button.ariaDisabled = !enabled; // a disabled button would drop the keyboard's focus
    }
    preference.replaceChildren(
      ...view.preferences.map(([value, label]) => new Option(label, value)),
    );
    preference.value = view.preference;
    preference.ariaLabel = view.preference_label;
    status.textContent = view.status;
    summary.textContent = view.summary;
    working.textContent = view.hint;
    showDrawing(holder, view.drawing, {
      selected: view.selected,
      onPick: (key) => act("pick", key),
      onPoint: (text) => (working.textContent = text),
    });
    editor.dataset.turn = view.turn;
  }

  el.append(editor);
  model.on("change:view", update);
  update();
  return () => model.off("change:view", update);
}

export default { render };
