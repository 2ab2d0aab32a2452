const search = document.getElementById("search");
const found = document.getElementById("found");
const groups = [...document.querySelectorAll(".group")];
const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/(?<=\p{L})\./gu, "");
const BOOKS = fold(search.dataset.books).replace(/[^\w|]/g, ".");
let units;

function wordsOf(element) {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const parts = [];
  while (walker.nextNode()) parts.push(walker.currentNode.data);
  return fold(parts.join(" "));
}

// A word matches from its start. A number matches whole, and stays with a book's code before it.
function patternsOf(query) {
  const words = fold(query).match(new RegExp(`(?:(?:${BOOKS}) +(?=\\d))?\\S+`, "g")) ?? [];
  return words.map((word) => {
    const literal = word.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replace(/ +/, " ");
    return new RegExp(`(?<![\\p{L}\\d])${literal}${/\d$/.test(word) ? "(?!\\d)" : ""}`, "u");
  });
}

function filter() {
  units ??= [...document.querySelectorAll(".unit")].map((element) => [element, wordsOf(element)]);
  const patterns = patternsOf(search.value);
  const searching = patterns.length > 0;
  for (const [element, words] of units) element.hidden = !patterns.every((pattern) => pattern.test(words));
  for (const group of groups) group.hidden = searching && !group.querySelector(".unit:not([hidden])");
  document.body.classList.toggle("searching", searching);
  found.value = searching ? `${found.dataset.label} ${units.filter(([element]) => !element.hidden).length}` : "";
}

search.addEventListener("input", () => {
  filter();
  scrollTo(0, 0);
});

// A link may lead to something that the search has hidden.
document.addEventListener("click", (event) => {
  if (search.value && event.target.closest("a")) {
    search.value = "";
    filter();
  }
});

addEventListener("beforeprint", () => {
  for (const chart of document.querySelectorAll(".chart")) chart.open = true;
});
