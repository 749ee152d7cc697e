// Search, sorting, filtering, folds and the late loading of maps. Pages are whole without any of it.
(() => {
  "use strict";
  const root = document.documentElement.dataset.root;
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toUpperCase().replaceAll("Ø", "0").trim();

  function enableSearch(form) {
    const input = form.elements.q;
    let loading;
    // A script, because a page opened from disk may not fetch.
    const stations = () => loading ??= new Promise((resolve) => {
      const done = () => resolve(window.stations || []);
      document.head.append(make("script", { src: `${root}assets/stations.js`, onload: done, onerror: done }));
    });
    const matching = (all, text) => all.filter((names) => plain(names.join(" ")).includes(plain(text)));

    input.addEventListener("input", async () => {
      const found = input.value.trim() ? matching(await stations(), input.value).slice(0, 8) : [];
      input.list.replaceChildren(...found.map(([value, label]) => make("option", { value, label })));
    });
    form.addEventListener("submit", async (event) => {
      event.preventDefault();
      const all = await stations(), parts = plain(input.value).replaceAll(" ", "").split("/");
      const found = matching(all, input.value);
      const station = all.find(([call, , ...others]) => [call, ...others].some((each) => parts.includes(each)))
        || (found.length === 1 && found[0]);
      location.href = station
        ? `${root}stations/${station[0].toLowerCase()}/index.html`
        : `${root}stations/index.html?q=${encodeURIComponent(input.value)}`;
    });
  }

  function enableSorting(table) {
    const body = table.tBodies[0], rows = [...body.rows], headings = [...table.tHead.rows[0].cells];
    const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });
    headings.forEach((heading, column) => {
      const button = make("button", { type: "button", textContent: heading.textContent.trim() });
      const numeric = heading.classList.contains("n");
      const key = ({ cells }) => cells[column].dataset.v
        ?? (numeric ? cells[column].textContent.replace(/\D/g, "") : cells[column].textContent.trim());
      heading.replaceChildren(button);
      button.addEventListener("click", () => {
        const now = heading.getAttribute("aria-sort"), descending = now ? now === "ascending" : numeric;
        headings.forEach((each) => each.removeAttribute("aria-sort"));
        heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
        const keyed = rows.map((row) => [key(row), row]);
        keyed.sort(([a], [b]) => !a - !b || collator.compare(a, b) * (descending ? -1 : 1));
        body.append(...keyed.map(([, row]) => row));
      });
    });
  }

  function enableFilter(table) {
    const rows = [...table.tBodies[0].rows], words = document.body.dataset;
    const input = make("input", { type: "search", placeholder: words.filter, ariaLabel: words.filter });
    const count = make("output"), holder = make("p", { className: "filter" });
    const apply = () => {
      const wanted = plain(input.value).split(/\s+/);
      for (const row of rows) {
        const text = plain([...row.cells].map((cell) => cell.textContent).join(" "));
        row.hidden = !wanted.every((word) => text.includes(word));
      }
      count.value = input.value ? `${words.shown}: ${rows.filter((row) => !row.matches("[hidden], .elsewhere")).length} / ${rows.length}` : "";
    };
    holder.append(input, count);
    table.before(holder);
    input.addEventListener("input", apply);
    if ("query" in table.dataset && (input.value = new URLSearchParams(location.search).get("q") || "")) apply();
  }

  // One choice for all standings. Ranks stay those of the whole field.
  function enableCountries(holder) {
    const countryOf = (row) => row.querySelector(".country")?.textContent;
    const tables = [...holder.querySelectorAll("table")], rows = tables.flatMap((table) => [...table.tBodies[0].rows]);
    const names = [...new Set(rows.map(countryOf).filter(Boolean))].sort(new Intl.Collator(document.documentElement.lang).compare);
    if (names.length < 2) return;
    const select = make("select"), label = make("label", { className: "filter", textContent: holder.dataset.label });
    const notes = tables.map(() => make("p", { className: "muted", textContent: holder.dataset.none, hidden: true }));
    tables.forEach((table, index) => table.after(notes[index]));
    select.append(new Option(holder.dataset.all, ""), ...names.map((name) => new Option(name)));
    select.addEventListener("change", () => {
      rows.forEach((row) => row.classList.toggle("elsewhere", Boolean(select.value) && countryOf(row) !== select.value));
      tables.forEach((table, index) => {
        table.hidden = !table.querySelector("tbody tr:not(.elsewhere)");
        notes[index].hidden = !table.hidden;
      });
      holder.querySelectorAll("input").forEach((input) => input.dispatchEvent(new Event("input")));
    });
    label.append(select);
    holder.prepend(label);
  }

  function loadWhenSeen(holder) {
    holder.classList.add("waiting");
    new IntersectionObserver((entries, observer) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      holder.append(make("iframe", { src: "map.html", title: holder.dataset.title }));
    }).observe(holder);
  }

  // For a link and for printing. Newer browsers need no help with either.
  function enableFolds() {
    const reveal = () => {
      const target = document.querySelector(":target"), fold = target?.closest("details:not([open])");
      if (!fold) return;
      fold.open = true;
      target.scrollIntoView();
    };
    addEventListener("hashchange", reveal);
    addEventListener("load", reveal);
    addEventListener("beforeprint", () => {
      const closed = document.querySelectorAll("details:not([open])");
      closed.forEach((fold) => { fold.open = true; });
      addEventListener("afterprint", () => closed.forEach((fold) => { fold.open = false; }), { once: true });
    });
  }

  enableFolds();
  document.querySelectorAll("form[role=search]").forEach(enableSearch);
  document.querySelectorAll("#by-country").forEach(enableCountries);
  document.querySelectorAll(".map").forEach(loadWhenSeen);
  for (const table of document.querySelectorAll("table[data-sort]")) {
    const length = table.tBodies[0].rows.length;
    if (length > 1) enableSorting(table);
    if (length > 10 || "query" in table.dataset || (length > 1 && table.matches(".contacts"))) enableFilter(table);
  }
})();
