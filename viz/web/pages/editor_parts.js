// The two things that float over the editor's diagram: a number's working, and the name box.

// Centres `floating` above or below `anchor`, and keeps it within the editor's width.
function floatAt(editor, floating, anchor, above, gap) {
  const frame = editor.getBoundingClientRect();
  const box = anchor.getBoundingClientRect();
  const left = box.left + box.width / 2 - frame.left - floating.offsetWidth / 2;
  const top = above ? box.top - gap - floating.offsetHeight : box.bottom + gap;
  floating.style.left = `${Math.max(0, Math.min(left, frame.width - floating.offsetWidth))}px`;
  floating.style.top = `${Math.max(0, top - frame.top)}px`;
}

function workingTip(editor) {
  const tip = htmlElement("div", { className: "mc-working", role: "tooltip", hidden: true });
  editor.append(tip);
  return (working, number) => {
    tip.hidden = !working;
    if (!working) return;
    tip.textContent = working;
    tip.style.left = "0"; // so that it takes its full width before it is measured
    // Away from the people whom it is about, if it fits there.
    const frame = editor.getBoundingClientRect();
    const box = number.getBoundingClientRect();
    const fitsAbove = box.top - frame.top > tip.offsetHeight;
    const fitsBelow = frame.bottom - box.bottom > tip.offsetHeight;
    floatAt(editor, tip, number, fitsAbove && (number.dataset.side === "above" || !fitsBelow), 2);
  };
}

// It opens before Python has said who is selected, so that no quick typist loses a letter.
function nameBox(editor, onName) {
  const input = htmlElement("input", { className: "mc-name", hidden: true, maxLength: 200 });
  let opener;
  let awaitsName = false;

  function close({ keep, refocus }) {
    if (input.hidden) return;
    input.hidden = true;
    if (keep && !awaitsName) onName(input.value);
    if (refocus) (opener?.isConnected ? opener : editor).focus({ preventScroll: true });
  }

  input.addEventListener("input", () => (awaitsName = false));
  input.addEventListener("blur", () => close({ keep: true, refocus: false }));
  input.addEventListener("keydown", (event) => {
    if (event.isComposing || event.keyCode === 229) return; // this Enter only picks the kanji
    if (!["Enter", "Escape", "Tab"].includes(event.key)) return;
    event.preventDefault();
    close({ keep: event.key !== "Escape", refocus: true });
  });
  editor.append(input);

  return {
    open() {
      opener = editor.getRootNode().activeElement;
      awaitsName = true;
      input.value = "";
      input.hidden = false;
      input.focus({ preventScroll: true });
    },
    follow(view, target) {
      input.ariaLabel = view.words.name;
      if (input.hidden) return;
      if (!target) return close({ keep: false, refocus: true });
      if (awaitsName) {
        input.value = view.selected.name;
        input.select();
      }
      floatAt(editor, input, target, view.selected.name_is_above, -10);
    },
  };
}
