// Added to pages by "satpodium serve": reloads after a build, and shows the errors of one that failed.
function followBuilds(address, version) {
  if (window.top !== window) return;
  const notice = document.createElement("pre");
  notice.setAttribute("role", "alert");
  notice.style.cssText = "position:fixed;inset:auto 0 0;z-index:9999;max-height:60vh;margin:0;padding:1rem;"
    + "overflow:auto;white-space:pre-wrap;background:#7a1410;color:#fff";
  setInterval(async () => {
    const state = await fetch(address).then((answer) => answer.json()).catch(() => null);
    if (!state) return;
    if (state.version !== version) location.reload();
    const text = ["The site cannot be built:", ...state.errors].join("\n\n");
    if (notice.textContent !== text) notice.textContent = text;
    if (!state.errors.length) notice.remove();
    else if (!notice.isConnected) document.body.append(notice);
  }, 700);
}
