// Files in and out of the browser, and the copy that outlives a kernel.

const MOST_BYTES = 5_000_000; // a notebook's server drops the connection at twice this
const BACKUPS = "marriage-chains-editors";
const MOST_BACKUPS = 20;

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

// Each run of an editor has a backup of its own, newest first, for as long as the tab lasts.
// Some hosts of notebooks forbid storage; Save works there.
function keepBackup(mark, saved) {
  if (!saved.edited || !saved.text) return;
  const others = readBackups().filter((other) => other.mark !== mark && other.text !== saved.text);
  try {
    const backups = [{ mark, ...saved }, ...others].slice(0, MOST_BACKUPS);
    sessionStorage.setItem(BACKUPS, JSON.stringify(backups));
  } catch (error) {
    console.warn("The editor can keep no backup here.", error);
  }
}

function readBackups() {
  try {
    return JSON.parse(sessionStorage.getItem(BACKUPS)) ?? [];
  } catch {
    return [];
  }
}

// What to offer a fresh editor: first the work that began as it does.
function earlierWork(saved) {
  const backups = saved.edited ? [] : readBackups().filter((one) => one.text !== saved.text);
  const isOwn = (one) => one.began_as === saved.began_as;
  return {
    backups: [...backups.filter(isOwn), ...backups.filter((one) => !isOwn(one))],
    hasOwn: backups.some(isOwn),
  };
}
