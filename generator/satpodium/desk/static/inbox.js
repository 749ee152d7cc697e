"use strict";

const inbox = document.querySelector("form.inbox");
const chooser = inbox.querySelector("input[type=file]");

inbox.addEventListener("input", (event) => {
  const card = event.target.closest("[data-card]");
  if (!card) return;
  card.classList.add("outdated");
  card.querySelector(".accept")?.classList.remove("main");
  card.querySelector("[data-shows]").classList.add("main");
});

// Enter shows the effect of the card that is being corrected.
inbox.addEventListener("keydown", (event) => {
  const card = event.target.closest("[data-card]");
  if (card && event.key === "Enter" && event.target.matches("input")) {
    event.preventDefault();
    card.querySelector("[data-shows]").click();
  }
});

// Corrections outlast a visit to another page.
inbox.addEventListener("change", (event) => {
  if (!inbox.dataset.keeps || event.target === chooser) return;
  const fields = [...new FormData(inbox)].filter(([name]) => name.startsWith(`${event.target.closest("[data-card]").dataset.card}.`));
  fetch(inbox.dataset.keeps, { method: "POST", body: new URLSearchParams(fields), keepalive: true });
});

if (chooser) {
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    inbox.classList.add("dragging");
  });
  document.addEventListener("dragleave", () => inbox.classList.remove("dragging"));
  document.addEventListener("drop", (event) => {
    inbox.classList.remove("dragging");
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    chooser.files = event.dataTransfer.files;
    inbox.requestSubmit();
  });
}

for (const button of inbox.querySelectorAll("[data-copies]")) {
  button.addEventListener("click", async () => {
    const receipt = document.getElementById(button.dataset.copies);
    getSelection().selectAllChildren(receipt); // so that Ctrl+C works, should the browser refuse
    await navigator.clipboard.writeText(receipt.textContent);
    button.textContent = button.dataset.done;
  });
}
