// Draws a grid map. Text from logs reaches the page only as text nodes, never as markup.
function drawGridMap(map, data, words) {
  "use strict";
  const LEVELS = ["void", "valid", "counted"], MOST_LISTED = 8, REACH_PIXELS = 18;
  const RADIANS = Math.PI / 180;
  const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
  const near = (longitude, other) => longitude - 360 * Math.round((longitude - other) / 360);

  function box(locator) {
    let south = -90, west = -180, height = 180, width = 360;
    [18, 10, 24, 10, 24].slice(0, locator.length / 2).forEach((parts, pair) => {
      const zero = parts === 10 ? 48 : 65;
      west += (locator.charCodeAt(2 * pair) - zero) * (width /= parts);
      south += (locator.charCodeAt(2 * pair + 1) - zero) * (height /= parts);
    });
    return { latitude: south + height / 2, longitude: west + width / 2, height, width };
  }

  function position(locators) {
    const boxes = locators.split(",").map((locator) => box(locator.slice(0, data.length)));
    const mean = (value) => boxes.reduce((sum, each) => sum + value(each), 0) / boxes.length;
    return [mean((each) => each.latitude), near(mean((each) => near(each.longitude, boxes[0].longitude)), middle)];
  }

  // Longitudes run on past 180, so that a path crosses the date line instead of going round the world.
  function greatCircle(from, to) {
    const [a, b] = [from, to].map(([latitude, longitude]) => [
      Math.cos(latitude * RADIANS) * Math.cos(longitude * RADIANS),
      Math.cos(latitude * RADIANS) * Math.sin(longitude * RADIANS),
      Math.sin(latitude * RADIANS),
    ]);
    const arc = Math.acos(Math.min(1, Math.max(-1, a[0] * b[0] + a[1] * b[1] + a[2] * b[2])));
    const steps = Math.sin(arc) < 1e-6 ? 0 : Math.ceil(arc / RADIANS), points = [from];
    for (let step = 1; step <= steps; step++) {
      const [x, y, z] = a.map((_, i) => Math.sin((1 - step / steps) * arc) * a[i] + Math.sin(step / steps * arc) * b[i]);
      points.push([Math.atan2(z, Math.hypot(x, y)) / RADIANS, near(Math.atan2(y, x) / RADIANS, points.at(-1)[1])]);
    }
    return points;
  }

  function unpacked(line, shift = 0) {
    const points = [];
    for (let i = 0, x = 0, y = 0; i < line.length; i += 2) points.push([(y += line[i + 1]) / 100, (x += line[i]) / 100 + shift]);
    return points;
  }

  function element(tag, ...children) {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
  }

  function listing(contacts) {
    const shown = [...contacts].sort((a, b) => b.level - a.level).slice(0, MOST_LISTED).map((contact) => element(
      "p",
      element("b", contact.owner ? `${contact.owner} – ${contact.call}` : contact.call), ` ${contact.measure}`,
      element("small", [contact.when, contact.satellite, contact.there].filter(Boolean).join(" · ")),
      element("small", data.verdicts[contact.verdict]),
    ));
    return contacts.length > MOST_LISTED ? [...shown, element("p", "…")] : shown;
  }

  function withPopup(layer, content) {
    return layer.bindPopup(() => element("div", ...content()), { maxHeight: 240, maxWidth: 250 });
  }

  function drawLand() {
    map.createPane("land").style.zIndex = 150;
    const { land, borders, credit } = window.outlines.world;
    const options = { renderer: L.canvas({ pane: "land", padding: 0.5 }), interactive: false, weight: 0.6, fillOpacity: 1 };
    const layers = [-360, 0, 360].flatMap((shift) => [
      L.polygon(land.map((ring) => unpacked(ring, shift)), options),
      L.polyline(borders.map((line) => unpacked(line, shift)), options),
    ]);
    const paint = () => layers.forEach((layer) => layer.setStyle({ color: colour("border"), fillColor: colour("land") }));
    paint();
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", paint);
    L.layerGroup(layers, { attribution: credit }).addTo(map);
  }

  // Fields like JN from afar, squares like JN47 from close by.
  function drawGrid() {
    const grid = L.gridLayer({ zIndex: 2, opacity: 0.4 });
    grid.createTile = ({ x, y, z }) => {
      const tile = element("canvas"), pen = tile.getContext("2d"), origin = L.point(x * 256, y * 256);
      const [width, height] = z >= 6 ? [2, 1] : [20, 10], sharpness = Math.ceil(devicePixelRatio);
      const first = map.unproject(origin, z), last = map.unproject(origin.add([256, 256]), z);
      tile.width = tile.height = 256 * sharpness;
      pen.scale(sharpness, sharpness);
      Object.assign(pen, { strokeStyle: colour("grid"), fillStyle: colour("grid"), lineWidth: 0.4, font: "11px sans-serif" });
      for (let west = Math.floor(first.lng / width) * width; west < last.lng; west += width) {
        for (let south = Math.floor(last.lat / height) * height; south < first.lat; south += height) {
          const corner = map.project([south + height, west], z).subtract(origin);
          const size = map.project([south, west + width], z).subtract(origin).subtract(corner);
          const across = ((west + 180) % 360 + 360) % 360, up = south + 90;
          const field = String.fromCharCode(65 + Math.floor(across / 20), 65 + Math.floor(up / 10));
          pen.strokeRect(corner.x, corner.y, size.x, size.y);
          if (z >= 3) pen.fillText(z >= 6 ? `${field}${across % 20 / 2}${up % 10}` : field, corner.x + 3, corner.y + 12);
        }
      }
      return tile;
    };
    grid.addTo(map);
  }

  function drawRegions() {
    for (const [code, [name, depth, lines]] of Object.entries(data.regions)) {
      const rings = (atlas.regions[code] || []).map((ring) => unpacked(ring));
      const style = { className: "region", weight: 0.8, fillOpacity: depth && 0.25 + 0.65 * depth };
      const content = () => [element("b", name), ...lines.map((line) => element("p", line))];
      if (rings.length) withPopup(L.polygon(rings, style), content).addTo(groups.regions);
    }
    map.attributionControl.addAttribution(atlas.credit);
  }

  function drawSquare(square, level, content) {
    const { latitude, longitude, height, width } = box(square), centre = L.latLng(latitude, near(longitude, middle));
    const corners = [-0.5, 0.5].map((half) => [centre.lat + half * height, centre.lng + half * width]);
    // Over regions, squares are mere outlines, and so is an own square over one that counts.
    const hollow = atlas || (level === "own" && data.squares[square]?.[0] === 2);
    const style = { className: `${level} square${hollow ? " hollow" : ""}`, weight: 1, opacity: atlas ? 0.5 : 1 };
    const layer = L.rectangle(corners, { ...style, fillOpacity: level === "void" ? 0.1 : 0.35, dashArray: level === "void" ? "3 2" : null });
    squares.push({ centre, layer: withPopup(layer, content).addTo(groups[level]) });
    return centre;
  }

  function drawDot(centre, level, radius, content) {
    const style = { className: `${level} dot`, radius, weight: 1.5, fillOpacity: 1 };
    withPopup(L.circleMarker(centre, style), content).addTo(groups[level]);
  }

  function drawPath(alike) {
    const { here, there, level } = alike[0], name = LEVELS[level], end = position(there);
    const points = greatCircle(position(here), end), beyond = Math.round(end[1] - points.at(-1)[1]);
    // A path that leaves the map at one side comes back in at the other.
    const lines = beyond ? [points, points.map(([latitude, longitude]) => [latitude, longitude + beyond])] : points;
    const bold = name === "counted" && !crowded;
    const style = { className: `${name} path`, weight: bold ? 2.5 : 1, opacity: bold ? 0.95 : 0.45, smoothFactor: 0.3 };
    withPopup(L.polyline(lines, style), () => listing(alike)).addTo(groups[name]);
    if (name === "counted") drawDot(end, name, bold ? 5 : 3, () => listing(alike));
    if (!atlas) points.forEach(([latitude, longitude]) => bounds.extend([Math.max(-72, Math.min(72, latitude)), longitude]));
  }

  // Squares are too small for a finger, so a tap close by opens them too.
  function openNearestSquare({ latlng }) {
    const apart = ({ centre }) => map.project(centre).distanceTo(map.project(latlng));
    const close = squares.filter((each) => map.hasLayer(each.layer) && apart(each) < REACH_PIXELS);
    close.sort((a, b) => apart(a) - apart(b))[0]?.layer.openPopup();
  }

  const contacts = data.contacts.map(([owner, call, when, satellite, there, here, measure, level, verdict]) => (
    { owner, call, when, satellite, there, here, measure, level, verdict }
  )).filter((contact) => contact.there);
  const atlas = window.outlines.atlas, homes = Object.keys(data.own).map((square) => box(square).longitude * RADIANS);
  const total = (part) => homes.reduce((sum, longitude) => sum + part(longitude), 0);
  const middle = atlas ? 0 : Math.atan2(total(Math.sin), total(Math.cos)) / RADIANS;
  const crowded = Boolean(atlas) || contacts.filter((contact) => contact.level === 2).length > 60;
  const groups = Object.fromEntries(["regions", ...LEVELS, "own"].map((name) => [name, L.featureGroup()]));
  const squares = [], bounds = L.latLngBounds([]), paths = new Map();

  for (const [square, [level, count]] of Object.entries(data.squares)) {
    const within = () => contacts.filter(({ there }) => there.split(",").some((locator) => locator.startsWith(square)));
    const content = () => [element("b", square), element("small", count ? `${words.contacts}: ${count}` : ""), ...listing(within())];
    const centre = drawSquare(square, LEVELS[level], content);
    if (level && !atlas) bounds.extend(centre);
  }
  for (const contact of contacts.filter(({ level, here }) => level && here)) {
    const key = `${contact.here} ${contact.there} ${contact.level}`;
    (paths.get(key) || paths.set(key, []).get(key)).push(contact);
  }
  paths.forEach(drawPath);
  for (const [square, callsigns] of Object.entries(data.own)) {
    const content = () => [element("b", square), element("p", `${words.own}: ${callsigns.join(", ")}`)];
    const centre = drawSquare(square, "own", content);
    drawDot(centre, "own", homes.length > 8 ? 4 : 6, content);
    if (!atlas) bounds.extend(centre);
  }
  if (atlas) drawRegions();

  if (window.top !== window) {
    // Inside a page, the wheel and one finger scroll that page until the map is clicked.
    const handlers = L.Browser.mobile ? [map.scrollWheelZoom, map.dragging] : [map.scrollWheelZoom];
    document.documentElement.classList.add("framed");
    handlers.forEach((handler) => handler.disable());
    map.getContainer().addEventListener("click", () => handlers.forEach((handler) => handler.enable()));
    map.invalidateSize();
  }
  const shown = atlas ? groups.regions.getBounds() : bounds;
  map.fitBounds(shown.isValid() ? shown : [[-55, -160], [70, 160]], { padding: [22, 22], maxZoom: 6, animate: false });
  map.setMaxBounds([[-89, middle - 330], [89, middle + 330]]).on("click", openNearestSquare);
  map.attributionControl.setPrefix("Leaflet");
  map.zoomControl.remove();
  L.control.zoom({ zoomInTitle: words.zoomIn, zoomOutTitle: words.zoomOut }).addTo(map);
  drawLand();
  drawGrid();

  const showChosen = () => Object.entries(groups).forEach(([name, group]) => {
    group.remove();
    if (document.querySelector(`.legend [name=${name}]`)?.checked) group.addTo(map);
  });
  document.querySelector(".legend").addEventListener("change", showChosen);
  showChosen();
}
