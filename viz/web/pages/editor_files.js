// Files in and out of the browser, and the copy that outlives a kernel.

const MOST_BYTES = 5_000_000; // a notebook's server drops the connection at twice this
const BACKUP = "marriage-chains-editor";

function download(content, name, type) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  htmlElement("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function filePicker(onFile, onTooLarge) {
  const input = htmlElement("input", { type: "file", accept: ".json,.graphml", hidden: true });
  input.addEventListener("change", async () => {
    const [file] = input.files;
    if (file?.size > MOST_BYTES) onTooLarge();
    else if (file) onFile({ name: file.name, text: await file.text() });
    input.value = ""; // or the same file could not be opened twice
  });
  return input;
}

// The backup lasts as long as the tab. Some hosts of notebooks forbid storage; Save works there.
function keepBackup(saved) {
  try {
    if (saved.edited && saved.text) sessionStorage.setItem(BACKUP, JSON.stringify(saved));
  } catch (error) {
    console.warn("The editor can keep no backup here.", error);
  }
}

function readBackup() {
  try {
    return JSON.parse(sessionStorage.getItem(BACKUP));
  } catch {
    return null;
  }
}
