// Without this script the list is still whole, and the browser's own search serves.
const plain = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
const rows = [...document.querySelectorAll("#people tbody tr")];
const box = document.querySelector("#search");
let texts;
box.addEventListener("input", () => {
  texts ??= rows.map((row) => plain(row.textContent));
  const words = plain(box.value).split(/\s+/);
  rows.forEach((row, place) => {
    row.hidden = !words.every((word) => texts[place].includes(word));
  });
  document.querySelector("#no-match").hidden = rows.some((row) => !row.hidden);
});
document.querySelector("#finder").hidden = false;
