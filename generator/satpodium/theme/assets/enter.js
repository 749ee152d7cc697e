"use strict";

// The entrant's page. All reading and scoring is done by satpodium's Python, in a worker.
(() => {
  const $ = (id) => document.getElementById(id);
  if (location.protocol === "file:") {
    $("why-not").hidden = false;
    return;
  }
  const { contest, worker: workerAddress, to, words } = JSON.parse($("settings").textContent);
  const DETAILS = ["callsign", "name", "category", "locator"];
  const STORE = `satpodium entry ${location.pathname}`;
  const table = contactTable(changed);
  const waiting = new Map();
  let worker, started, replaced, typingPause, mapPause;
  let [received, readRemarks, edits, calls] = ["", [], 0, 0];

  function ask(message) {
    return new Promise((resolve, reject) => {
      waiting.set(++calls, { resolve, reject });
      worker.postMessage({ id: calls, ...message });
    });
  }

  function start() {
    started ??= (async () => {
      // Whoever types is looking at the table, far below the file button.
      if (!$("work").hidden) $("contacts").after($("loading"));
      $("loading").hidden = false;
      worker = new Worker(workerAddress, { type: "module" });
      worker.onerror = (event) => waiting.forEach(({ reject }) => reject(event.message ?? ""));
      worker.onmessage = ({ data }) => {
        if ("progress" in data) return void ($("progress").value = data.progress);
        const { resolve, reject } = waiting.get(data.id);
        waiting.delete(data.id);
        "error" in data ? reject(data.error) : resolve(data.result);
      };
      await ask({ call: "start", contest });
    })().finally(() => ($("loading").hidden = true));
    return started;
  }

  function fail(reason) {
    $("failed").hidden = false;
    $("failed").querySelector("small").textContent = String(reason).trim().split("\n").pop();
    $("score").textContent = "";
  }

  const entry = () => ({ ...Object.fromEntries(DETAILS.map((id) => [id, $(id).value])), received, rows: table.rows() });

  function fill(given) {
    for (const id of DETAILS) $(id).value = given[id] ?? "";
    received = given.received ?? "";
    table.fill(given.rows ?? []);
    $("score").textContent = "";
    changed();
  }

  function changed() {
    edits += 1;
    try {
      localStorage.setItem(STORE, JSON.stringify(entry()));
    } catch {
      // A private window or a full store keeps nothing, and the page works all the same.
    }
    offer();
    $("work").hidden = !table.rows().length;
    clearTimeout(typingPause);
    if (table.rows().length) typingPause = setTimeout(() => score().catch(fail), 150);
  }

  async function score() {
    const asked = edits;
    await start();
    if (asked !== edits) return;
    const rows = [...table.rows()];
    const scoring = await ask({ call: "score", entry: entry() });
    if (asked === edits) show(scoring, rows);
  }

  function show(scoring, rows) {
    $("failed").hidden = true;
    const doubts = table.judge(rows, scoring.rows);
    const contacts = scoring.rows.filter((row) => row.verdict).length;
    $("score").textContent = scoring.score_text;
    $("score").dataset.score = scoring.score ?? "";
    $("tally").textContent = contacts ? `${words.contacts}: ${contacts} · ${words.doubts}: ${doubts}` : words.noContacts;
    $("sum").innerHTML = scoring.sum_html; // from the site's own template, which escapes the log's text
    $("explained").hidden = !scoring.sum_html;
    for (const id of ["callsign", "category", "locator"]) {
      $(`${id}-fault`).textContent = scoring.faults[id] ?? "";
      $(id).setAttribute("aria-invalid", id in scoring.faults);
    }
    const toField = ([id, text]) => Object.assign(document.createElement("a"), { href: `#${id}`, textContent: text });
    $("incomplete").replaceChildren(...Object.entries(scoring.faults).map(toField), contacts ? "" : words.noContacts);
    $("incomplete").hidden = !$("incomplete").textContent;
    remark([...readRemarks, ...scoring.remarks]);
    offer(scoring);
    drawMap(scoring.map);
  }

  function remark(remarks) {
    const items = [...new Map(remarks.map((each) => [each.text + each.detail, each])).values()].map(({ text, detail }) => {
      const item = Object.assign(document.createElement("li"), { textContent: text });
      if (detail) item.append(Object.assign(document.createElement("small"), { textContent: detail, lang: "en" }));
      return item;
    });
    if (items.map((item) => item.textContent).join("") !== $("remarks").textContent) $("remarks").replaceChildren(...items);
  }

  // Without a scoring, the file that was offered is out of date.
  function offer(scoring) {
    const link = $("download");
    URL.revokeObjectURL(link.href);
    link.removeAttribute("href");
    link.setAttribute("aria-disabled", !scoring?.file_name);
    if (scoring?.file_name) {
      link.href = URL.createObjectURL(new Blob([scoring.file_text], { type: "application/octet-stream" }));
      link.download = scoring.file_name;
    }
    if (scoring && $("mail")) {
      $("mail").href = `mailto:${to}?subject=${encodeURIComponent(scoring.mail_subject)}&body=${encodeURIComponent(scoring.mail_text)}`;
    }
  }

  function drawMap(data) {
    const wanted = Boolean(data?.contacts.length);
    $("mapped").hidden = !wanted;
    if (!wanted || JSON.stringify(data) === JSON.stringify(window.entryMap)) return;
    window.entryMap = data;
    clearTimeout(mapPause);
    mapPause = setTimeout(() => $("map").contentWindow.location.replace(new URL("enter-map.html", location.href)), 600);
  }

  async function read(chosen) {
    if (!chosen.length) return;
    const files = await Promise.all(chosen.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })));
    edits += 1;
    offer();
    $("score").textContent = "";
    $("read").textContent = `${files.map((file) => file.name).join(", ")} …`;
    await start();
    const reading = await ask({ call: "read", files });
    const [before, now] = [entry(), reading.entry];
    readRemarks = [...reading.remarks, ...(reading.left_out ? [{ text: `${words.leftOut}: ${reading.left_out}` }] : [])];
    if (!now.rows.length && !reading.remarks.length) readRemarks.push({ text: words.noContacts });
    $("read").textContent = reading.summary;
    remark(readRemarks);
    if (!now.rows.length) return changed();
    // An organiser drops one entrant's log after another's.
    const station = (call) => call.toUpperCase().split("/").sort((a, b) => b.length - a.length)[0].trim();
    const another = before.rows.length && before.callsign && now.callsign && station(before.callsign) !== now.callsign;
    for (const id of another ? [] : DETAILS) now[id] = before.rows.length ? now[id] || before[id] : before[id] || now[id];
    replaced = before.rows.length ? before : null;
    $("replaced").hidden = !replaced;
    fill(now);
  }

  function restart(given) {
    [replaced, readRemarks, $("replaced").hidden] = [null, [], true];
    $("read").textContent = "";
    remark([]);
    fill(given);
  }

  $("file").addEventListener("change", ({ target }) => {
    read([...target.files]).catch(fail).finally(() => (target.value = ""));
  });
  document.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    read([...event.dataTransfer.files]).catch(fail);
  });
  $("type").addEventListener("click", () => {
    $("work").hidden = false;
    table.add();
  });
  $("restore").addEventListener("click", () => restart(replaced));
  $("clear").addEventListener("click", () => confirm(words.clear) && (restart({}), $("file").focus()));
  for (const id of DETAILS) $(id).addEventListener("input", changed);

  $("checker").hidden = false;
  try {
    fill(JSON.parse(localStorage.getItem(STORE)) ?? {});
  } catch {
    fill({});
  }
})();
