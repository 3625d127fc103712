// Sorts and searches the table of students. Of a large class only the first rows are laid out until all are
// asked for, which keeps thousands quick.
"use strict";
document.documentElement.classList.add("loading");
document.addEventListener("DOMContentLoaded", () => {
  document.documentElement.classList.remove("loading");
  const LARGE_CLASS = 400;
  const FIRST_ROWS = 100;

  const section = document.getElementById("students");
  const tools = section.querySelector(".tools");
  const search = tools.querySelector("input");
  const count = tools.querySelector("output");
  const showAll = tools.querySelector("button");
  const body = section.querySelector("tbody");
  const headings = [...section.querySelectorAll("th")];
  const numeric = headings.map((heading) => heading.classList.contains("number"));
  const latin = new Map(search.dataset.latin.split(" ").map((word) => [word[0], word.slice(1)]));
  const collator = new Intl.Collator("sr-Latn", { numeric: true });

  // "djordjevic" finds both Đorđević and Ђорђевић.
  const plain = (text) =>
    text
      .toLowerCase()
      .replace(/[^ -~]/g, (letter) => latin.get(letter) ?? letter)
      .normalize("NFD")
      .replace(/\p{M}/gu, "");

  const rows = [...body.rows].map((element) => {
    const cells = [...element.cells].map((cell) => cell.textContent);
    const searched = cells.filter((_, column) => !numeric[column]);
    return { element, cells, words: plain(searched.join(" ")) };
  });
  let limit = rows.length > LARGE_CLASS ? FIRST_ROWS : Infinity;

  function draw() {
    const words = plain(search.value).split(/\s+/);
    const found = rows.filter((row) => words.every((word) => row.words.includes(word)));
    const shown = found.slice(0, limit);
    body.replaceChildren(...shown.map((row) => row.element));
    count.textContent =
      (shown.length < found.length ? `First ${shown.length} of ` : "") +
      (found.length < rows.length ? `${found.length} found among ${rows.length}` : `${rows.length} in all`);
    showAll.hidden = shown.length === found.length;
  }

  function sort(heading, column) {
    const ascending = heading.getAttribute("aria-sort") !== "ascending";
    const compare = numeric[column] ? (a, b) => a - b : collator.compare;
    headings.forEach((other) => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
    rows.sort((first, second) => {
      const [a, b] = [first.cells[column], second.cells[column]];
      // An empty cell is no 0: it goes last either way.
      return a === "" || b === "" ? (a === "") - (b === "") : ascending ? compare(a, b) : compare(b, a);
    });
    draw();
  }

  function drawAll() {
    limit = Infinity;
    draw();
  }

  headings.forEach((heading, column) => {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sort(heading, column));
    heading.append(button);
  });
  search.addEventListener("input", draw);
  showAll.addEventListener("click", drawAll);
  window.addEventListener("beforeprint", drawAll);
  tools.hidden = false;
  draw();
});
