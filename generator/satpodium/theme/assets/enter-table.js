"use strict";

// The entrant's contacts as a table of inputs. Text from a log only ever becomes a value or a text node.
function contactTable(changed) {
  const ROWS_AT_ONCE = 250;
  const body = document.querySelector("#table tbody");
  const [more, onlyProblems, template] = ["more", "only-problems", "row"].map((id) => document.getElementById(id));
  const shownFields = [...template.content.querySelectorAll("input")].map((input) => input.name);
  const rowOf = new WeakMap();
  let rows = [];
  let results = new Map();
  let limit = ROWS_AT_ONCE;

  const needsALook = (result) => Boolean(result && (result.remarks.length || (result.verdict && result.tone === "void")));

  function showVerdict(line) {
    const result = results.get(rowOf.get(line));
    const parts = [];
    if (result?.text) parts.push(Object.assign(document.createElement("b"), { textContent: result.text }));
    for (const text of [result?.worth, ...(result?.remarks ?? [])].filter(Boolean)) {
      parts.push(Object.assign(document.createElement("small"), { textContent: text }));
    }
    line.className = needsALook(result) ? "doubt" : (result?.tone ?? "");
    line.querySelector(".verdict").replaceChildren(...parts);
  }

  function lineFor(row) {
    const line = template.content.firstElementChild.cloneNode(true);
    rowOf.set(line, row);
    for (const input of line.querySelectorAll("input")) input.value = row[input.name] ?? "";
    showVerdict(line);
    return line;
  }

  function draw() {
    const wanted = onlyProblems.checked ? rows.filter((row) => needsALook(results.get(row))) : rows;
    body.replaceChildren(...wanted.slice(0, limit).map(lineFor));
    more.hidden = wanted.length <= limit;
  }

  function add() {
    const last = rows.at(-1) ?? {};
    // The next contact is usually in the same pass.
    const kept = ["QSO_DATE", "SAT_NAME", "MY_GRIDSQUARE", "BAND", "MODE"].filter((name) => shownFields.includes(name) && last[name]);
    rows.push(Object.fromEntries(kept.map((name) => [name, last[name]])));
    const line = body.appendChild(lineFor(rows.at(-1)));
    [...line.querySelectorAll("input")].find((input) => !input.value).focus();
    changed();
  }

  body.addEventListener("input", ({ target }) => {
    const row = rowOf.get(target.closest("tr"));
    row[target.name] = target.value;
    // Whoever types a satellite overrules the fields that spoke against one, and that the table does not show.
    if (target.name === "SAT_NAME") for (const name of ["BAND", "PROP_MODE"]) if (!shownFields.includes(name) && results.get(row)?.remarks.length) delete row[name];
    changed();
  });
  body.addEventListener("keydown", ({ key, target }) => {
    if (key === "Enter" && target.name && rowOf.get(target.closest("tr")) === rows.at(-1)) add();
  });
  body.addEventListener("click", ({ target }) => {
    if (!target.matches("button")) return;
    const line = target.closest("tr");
    rows.splice(rows.indexOf(rowOf.get(line)), 1);
    (line.nextElementSibling?.querySelector("input") ?? document.getElementById("add")).focus();
    line.remove();
    changed();
  });
  more.addEventListener("click", () => {
    const before = body.children.length;
    limit += ROWS_AT_ONCE;
    draw();
    body.children[before]?.querySelector("input").focus();
  });
  onlyProblems.addEventListener("change", draw);
  document.getElementById("add").addEventListener("click", add);

  return {
    add,
    rows: () => rows,
    fill(given) {
      [rows, results, limit, onlyProblems.checked] = [given, new Map(), ROWS_AT_ONCE, false];
      draw();
    },
    /** Returns how many rows need a look. */
    judge(judged, verdicts) {
      results = new Map(judged.map((row, index) => [row, verdicts[index]]));
      for (const line of body.children) showVerdict(line);
      return verdicts.filter(needsALook).length;
    },
  };
}
