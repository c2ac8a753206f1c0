// The editor's view. Every click goes to Python, which answers with the next view.

const PATIENCE = 4000; // milliseconds until a silent kernel is mentioned

function render({ model, el }) {
  const view = () => model.get("view");
  const editor = htmlElement("div", { className: "mc mc-editor", tabIndex: -1 });
  const buttons = new Map();
  const choices = new Map();
  const { backups, hasOwn } = earlierWork(view().saved);
  let awaitedTurn = 0;
  let silence;
  let wantsPicture = false;

  function act(action, value) {
    awaitedTurn = Math.max(awaitedTurn, view().turn) + 1;
    clearTimeout(silence);
    silence = setTimeout(() => complain(view().words["no answer"]), PATIENCE);
    model.send({ action, value });
  }

  function complain(text) {
    status.textContent = text;
    status.classList.add("mc-complaint");
  }

  function button(action, onclick = () => act(action)) {
    buttons.set(action, htmlElement("button", { type: "button", onclick }));
    return buttons.get(action);
  }

  function choice(action) {
    const select = htmlElement("select", { onchange: () => act(action, select.value) });
    choices.set(action, select);
    return select;
  }

  function startNaming(action, key) {
    name.open();
    act(action, key);
  }

  function save() {
    const { text, error } = view().saved;
    if (text) download(text, "family.json", "application/json");
    else complain(error);
  }

  function askForPicture() {
    wantsPicture = true;
    act("picture");
  }

  function receivePicture(message, buffers) {
    if (wantsPicture && message.picture) download(buffers[0], message.picture, "image/png");
    wantsPicture = false;
  }

  function copyCode() {
    getSelection().selectAllChildren(code); // for Ctrl-C, where the clipboard is out of reach
    const copied = navigator.clipboard?.writeText(view().code);
    copied?.then(() => (status.textContent = view().words.copied), console.warn);
  }

  function closeOffer() {
    editor.focus({ preventScroll: true });
    offer.remove();
  }

  function restore() {
    closeOffer();
    const { label, text, show } = backups[backupList.selectedIndex];
    act("open", { name: label, text });
    if (show !== view().choices.show.value) act("show", show);
  }

  const group = (...parts) => htmlElement("span", { className: "mc-group" }, ...parts);
  const tools = (...groups) => htmlElement("div", { className: "mc-tools" }, ...groups);
  const picker = filePicker((file) => act("open", file), () => complain(view().words["too large"]));
  const backupList = htmlElement("select", {}, ...backups.map((one) => new Option(one.label)));
  const offer = tools(
    htmlElement("label", {}, `${view().words.offer} `, backupList),
    group(button("restore", restore), button("dismiss", closeOffer)),
  );
  const status = htmlElement("p", { className: "mc-status", role: "status" });
  const holder = htmlElement("div", { className: "mc-holder" });
  const chains = htmlElement("div", { className: "mc-tools" });
  const summary = htmlElement("p", { className: "mc-summary" });
  const code = htmlElement("pre", { className: "mc-code" });
  offer.classList.add("mc-offer");
  editor.append(
    tools(
      group(button("add_family"), button("add_child")),
      group(button("rename", () => startNaming("select", null)), button("remove")),
      group(button("M"), button("F"), button("no_sex")),
      group(button("undo"), button("redo"), button("tidy")),
    ),
    status, holder, chains, summary,
    tools(
      group(choice("show"), choice("prefer")),
      group(button("open", () => picker.click()), button("save", save)),
      group(button("picture", askForPicture), button("copy", copyCode)),
    ),
    code, picker,
  );
  if (backups.length) editor[hasOwn ? "prepend" : "append"](offer);
  const showWorking = workingTip(editor);
  const name = nameBox(editor, (text) => act("rename", text));

  function onKey(event) {
    const command = event.ctrlKey || event.metaKey;
    const letter = event.key.toLowerCase();
    if (command && letter === "s") {
      event.preventDefault();
      return el.dispatchEvent(new KeyboardEvent("keydown", event)); // the notebook is still saved
    }
    if (event.target.matches("input") || (event.target.matches("select") && !command)) return;
    const isTyped = !command && [...event.key].length === 1 && event.key !== " ";
    const focused = event.target.dataset.key ?? null; // with nobody in focus, whoever is selected
    if (isTyped || event.key === "F2") return startNaming("select", focused);
    const action = command
      ? { z: event.shiftKey ? "redo" : "undo", y: "redo" }[letter]
      : { Delete: "remove", Backspace: "remove", Escape: "deselect" }[event.key];
    if (!action) return;
    event.preventDefault();
    act(action, focused);
  }

  // To a notebook, plain letters are commands: two of them delete the cell.
  editor.dataset.lmSuppressShortcuts = "true";
  for (const kind of ["keydown", "keypress", "keyup"]) {
    editor.addEventListener(kind, (event) => event.stopPropagation());
  }
  editor.addEventListener("keydown", onKey);
  const hasFocus = () => editor.contains(editor.getRootNode().activeElement);

  function updateControls({ buttons: labels, choices: options }) {
    for (const [action, element] of buttons) {
      element.textContent = labels[action].label;
      element.ariaDisabled = !labels[action].enabled; // `disabled` would drop the focus
      element.ariaPressed = labels[action].pressed ?? null;
    }
    for (const [action, select] of choices) {
      const { label, value, options: pairs } = options[action];
      if (!select.length) select.append(...pairs.map(([name, text]) => new Option(text, name)));
      select.value = value;
      select.ariaLabel = label;
    }
  }

  function update() {
    const now = view();
    const hadFocus = hasFocus();
    updateControls(now);
    status.textContent = now.status;
    status.classList.toggle("mc-complaint", Boolean(now.complains));
    summary.textContent = now.summary;
    code.textContent = now.code;
    showWorking();
    showDrawing(holder, now.drawing, {
      selected: now.selected?.key,
      onPick: (key, clicks) => (clicks === 2 ? startNaming("second_click", key) : act("pick", key)),
      onPoint: showWorking,
    });
    const chip = ({ text, working }) =>
      explains(htmlElement("span", { className: "mc-number" }, text), working, showWorking);
    chains.replaceChildren(...now.chains.map(chip));
    const target = holder.querySelector('[aria-pressed="true"]');
    if (target) bringIntoSight(holder, target);
    if (now.turn >= awaitedTurn) {
      clearTimeout(silence);
      name.follow(now, target);
    }
    if (hadFocus && !hasFocus()) editor.focus({ preventScroll: true });
    keepBackup(model.get("mark"), now.saved);
    editor.dataset.turn = now.turn;
  }

  editor.classList.add(`mc-editor-${model.get("mark")}`);
  el.append(editor);
  model.on("change:view", update);
  model.on("msg:custom", receivePicture);
  update();
  return () => {
    model.off("change:view", update);
    model.off("msg:custom", receivePicture);
  };
}

// Sideways only, and only if someone new is out of sight.
function bringIntoSight(holder, target) {
  const frame = holder.getBoundingClientRect();
  const box = target.getBoundingClientRect();
  if (box.left > frame.right - box.width / 2) holder.scrollLeft += box.right - frame.right + 40;
  if (box.right < frame.left + box.width / 2) holder.scrollLeft -= frame.left - box.left + 40;
}

export default { render };
