"use strict";

const editor = document.querySelector(".editor textarea");
if (editor) {
  const numbers = document.querySelector(".line-numbers");
  const jumps = [...document.querySelectorAll("[data-line]")];
  const number = () => {
    const count = editor.value.split("\n").length;
    while (numbers.children.length > count) numbers.lastChild.remove();
    while (numbers.children.length < count) {
      numbers.appendChild(document.createElement("div")).textContent = numbers.children.length;
    }
  };
  const lineOf = (jump) => Math.min(Number(jump.dataset.line), numbers.children.length) - 1;
  const scrollTo = (line) => {
    editor.scrollTop = line * numbers.firstChild.offsetHeight - editor.clientHeight / 3;
  };
  number();
  editor.addEventListener("input", number);
  editor.addEventListener("scroll", () => (numbers.scrollTop = editor.scrollTop));
  for (const jump of jumps) {
    numbers.children[lineOf(jump)].className = "faulty";
    jump.addEventListener("click", () => {
      const line = lineOf(jump);
      const start = editor.value.split("\n", line).reduce((sum, text) => sum + text.length + 1, 0);
      editor.setSelectionRange(start, start); // not the whole line, which the next key would wipe out
      editor.focus();
      scrollTo(line);
    });
  }
  if (jumps.length) scrollTo(lineOf(jumps[0]));
}

document.querySelector("[data-adds-category]")?.addEventListener("click", () => {
  const rows = document.querySelectorAll(".category");
  const last = rows[rows.length - 1];
  const row = last.cloneNode(true);
  const title = row.querySelector("[name=category_title]");
  Object.assign(row.querySelector("[name=one_square]"), { value: rows.length, checked: false });
  title.value = "";
  last.after(row);
  title.focus();
});

for (const form of document.querySelectorAll("[data-guards-typing]")) {
  let unsaved = Boolean(form.dataset.guardsTyping);
  form.addEventListener("input", () => (unsaved = true));
  form.addEventListener("submit", () => (unsaved = false));
  form.querySelector(".next a")?.addEventListener("click", () => (unsaved = false));
  window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
}
