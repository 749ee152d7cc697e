// Runs satpodium's own Python for the entrant's page. The build puts SIZES above: the files beside this one.
// Takes {id, call: "start", contest}, then {id, call: "read", files: [{name, bytes}]} or {id, call: "score", entry}.
// Answers {id, result} or {id, error}, and sends {progress}, from 0 to 1, while it starts.

const DOWNLOAD_SHARE = 0.7;
const ownFetch = self.fetch.bind(self);
let checker;

async function download(name, report) {
  const response = await ownFetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`${name}: ${response.status}`);
  const chunks = [];
  const reader = response.body.getReader();
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    chunks.push(part.value);
    report(part.value.length);
  }
  const body = new Blob(chunks);
  const [first, second] = new Uint8Array(await body.slice(0, 2).arrayBuffer());
  // Some servers let the browser unpack it on the way.
  const packed = first === 0x1f && second === 0x8b;
  return packed ? new Response(body.stream().pipeThrough(new DecompressionStream("gzip"))).blob() : body;
}

async function downloadAll() {
  const total = Object.values(SIZES).reduce((sum, size) => sum + size);
  let done = 0;
  const report = (bytes) => postMessage({ progress: DOWNLOAD_SHARE * Math.min(1, (done += bytes) / total) });
  const named = async (name) => [name.replace(/\.gz$/, ""), await download(name, report)];
  return Object.fromEntries(await Promise.all(Object.keys(SIZES).map(named)));
}

async function start({ contest }) {
  const files = await downloadAll();
  const script = (name) => import(URL.createObjectURL(new Blob([files[name]], { type: "text/javascript" })));
  // From here on nothing is fetched: Pyodide gets its files from memory.
  self.fetch = async (address) => {
    const name = String(address).split("/").pop();
    if (!files[name]) throw new Error(`${address} is not part of the runtime`);
    return new Response(files[name], { headers: name.endsWith(".wasm") ? { "Content-Type": "application/wasm" } : {} });
  };
  const python = await (await script("pyodide.mjs")).loadPyodide({
    indexURL: new URL(".", import.meta.url).href,
    lockFileContents: await files["pyodide-lock.json"].text(),
    createPyodideModule: (await script("pyodide.asm.mjs")).default,
  });
  postMessage({ progress: 0.8 });
  for (const name of ["libraries.zip", "satpodium.zip"]) python.unpackArchive(await files[name].arrayBuffer(), "zip");
  postMessage({ progress: 0.85 });
  const calls = python.runPython(`
import importlib, sys
importlib.invalidate_caches()
sys.dont_write_bytecode = True
from satpodium.entry.checker import checker_for

def calls(contest):
    checker = checker_for(contest)
    return (lambda files: checker.read([(each.name, each.bytes.to_bytes()) for each in files])), checker.score

calls`)(JSON.stringify(contest));
  checker = { read: calls.get(0), score: calls.get(1) };
  postMessage({ progress: 1 });
  return true;
}

const CALLS = {
  start,
  read: ({ files }) => JSON.parse(checker.read(files)),
  score: ({ entry }) => JSON.parse(checker.score(JSON.stringify(entry))),
};

let turn = Promise.resolve();
onmessage = ({ data }) => {
  turn = turn
    .then(() => CALLS[data.call](data))
    .then((result) => postMessage({ id: data.id, result }), (error) => postMessage({ id: data.id, error: String(error) }));
};
