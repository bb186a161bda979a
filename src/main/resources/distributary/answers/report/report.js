"use strict";
const palette = getComputedStyle(document.documentElement);
const colour = (name) => palette.getPropertyValue("--" + name).trim();
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
Chart.defaults.color = colour("soft");
const plainBoxes = (chart) => Chart.defaults.plugins.legend.labels.generateLabels(chart).map((label) => ({ ...label, lineWidth: 0 }));

const isBar = (series) => series.style === "bar" || series.style === "part";
const percent = new Intl.NumberFormat("en", { style: "percent", maximumFractionDigits: 2 });
const units = new Intl.NumberFormat("en", { maximumSignificantDigits: 6 });

// Each point's spread as a whisker, and its name wherever that covers no other.
function markPoints({ ctx, chartArea, scales }, points) {
  const taken = points.map((point) => ({ x: scales.x.getPixelForValue(point.x) - 5, y: scales.y.getPixelForValue(point.y), width: 10 }));
  ctx.save();
  Object.assign(ctx, { font: "12px " + Chart.defaults.font.family, textBaseline: "middle" });
  points.forEach((point, k) => {
    const [x, y, width] = [taken[k].x + 5, taken[k].y, ctx.measureText(point.name).width];
    const [top, bottom] = [Math.min(point.y + point.spread, 1), Math.max(point.y - point.spread, 0)].map((end) => scales.y.getPixelForValue(end));
    ctx.fillStyle = colour("pale");
    ctx.fillRect(x - 1, top, 2, bottom - top);
    const place = [0, -14, 14, -28, 28]
      .flatMap((down) => [x + 9, x - 9 - width].map((left) => ({ x: left, y: y + down, width })))
      .filter((box) => box.x >= chartArea.left && box.x + width <= chartArea.right && box.y > 6 && box.y < chartArea.bottom - 6)
      .find((box) => taken.every((other) => Math.abs(other.y - box.y) >= 13 || other.x > box.x + width || box.x > other.x + other.width));
    if (!place) return;
    taken.push(place);
    ctx.fillStyle = colour("ink");
    ctx.fillText(point.name, place.x, place.y);
  });
  ctx.restore();
}

function drawPoints(canvas, chart) {
  const [across, up, spread] = chart.series;
  const points = chart.labels.map((name, k) => ({ name, x: across.values[k], y: up.values[k], spread: spread.values[k] }));
  const low = Math.min(...points.map((point) => point.y - point.spread));
  const high = Math.max(...points.map((point) => point.y + point.spread));
  const margin = Math.max((high - low) / 10, 0.001);
  const axis = (series, format) => ({ title: { display: true, text: series.name }, grid: { color: colour("line") }, ticks: { maxTicksLimit: 6, maxRotation: 0, includeBounds: false, callback: (value) => format.format(value) } });
  new Chart(canvas, {
    type: "scatter",
    data: { datasets: [{ data: points, backgroundColor: points.map((point, k) => colour(k === 0 ? "ink" : up.colour)), pointRadius: 5, clip: false }] },
    plugins: [{ beforeDatasetsDraw: (drawn) => markPoints(drawn, points) }],
    options: {
      locale: "en",
      animation: false,
      maintainAspectRatio: false,
      layout: { padding: { top: 10 } },
      plugins: { legend: { display: false }, tooltip: { callbacks: { label: ({ raw }) => `${raw.name}: ${percent.format(raw.y)} with ${units.format(raw.x)} units` } } },
      scales: { x: { ...axis(across, units), grace: "10%" }, y: { ...axis(up, percent), min: Math.max(low - margin, 0), max: Math.min(high + margin, 1) } },
    },
  });
}

// The same values as a table, for those who cannot point at the chart.
function addValues(figure, chart) {
  const details = add(figure, "details", "values");
  add(details, "summary", "", "Show the values");
  details.addEventListener("toggle", () => {
    const table = add(add(details, "div", "scroll tall"), "table");
    const head = add(add(table, "thead"), "tr");
    add(head, "th", "text", chart.layout === "points" ? "" : chart.unit);
    chart.series.forEach((series) => add(head, "th", "figure", series.name));
    const body = add(table, "tbody");
    chart.labels.forEach((label, k) => {
      const row = add(body, "tr");
      add(row, "td", "text", label);
      chart.series.forEach(({ name, values }, at) => {
        const format = chart.layout === "points" && at > 0 ? percent : units;
        add(row, "td", "figure", values[k] == null ? "-" : format.format(values[k])).dataset.heading = name;
      });
    });
  }, { once: true });
}

function draw(canvas, chart) {
  addValues(canvas.closest("figure"), chart);
  if (chart.layout === "points") return drawPoints(canvas, chart);
  const stacked = chart.layout === "stacked";
  const labelAxis = { stacked, grid: { display: false }, ticks: stacked ? { autoSkip: false } : { maxRotation: 0, maxTicksLimit: 10, autoSkipPadding: 6 } };
  const valueAxis = { stacked, title: { display: true, text: chart.unit }, beginAtZero: true, max: chart.limit ?? undefined, grid: { color: colour("line") }, ticks: { maxTicksLimit: 6, includeBounds: false, callback: (value) => compact.format(value) } };
  new Chart(canvas, {
    type: "bar",
    data: {
      labels: chart.labels,
      datasets: chart.series.map((series) => ({
        label: series.name,
        data: series.values,
        type: isBar(series) ? "bar" : "line",
        grouped: series.style !== "part",
        borderColor: colour(series.colour),
        backgroundColor: colour(series.colour),
        borderWidth: isBar(series) ? 0 : 2,
        borderDash: series.style === "limit" ? [5, 4] : [],
        stepped: series.style === "limit" ? "middle" : false,
        pointRadius: chart.labels.length === 1 ? 3 : 0,
        maxBarThickness: 70,
      })),
    },
    options: {
      locale: "en",
      animation: false,
      maintainAspectRatio: false,
      indexAxis: stacked ? "y" : "x",
      interaction: { mode: "index", axis: stacked ? "y" : "x", intersect: false },
      plugins: { legend: { display: stacked || chart.series.length > 1, position: "bottom", labels: { boxWidth: 12, boxHeight: 12, generateLabels: plainBoxes } } },
      scales: stacked ? { x: valueAxis, y: labelAxis } : { x: labelAxis, y: valueAxis },
    },
  });
}

// Users' text only ever becomes text nodes.
function add(parent, tag, className = "", text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

const [bar, scenario, product, site, find] = ["pickers", "scenario", "product", "site", "find"].map((id) => document.getElementById(id));
const quantity = new Intl.NumberFormat("en", { maximumFractionDigits: 6 });
const PRINTED_PERIODS = 10;

const products = new Map([...document.querySelectorAll("script[type='application/json']")].map((script) => {
  const data = JSON.parse(script.textContent);
  return [data.id, { name: data.name, grids: new Map(Object.entries(data.byScenario)), forecast: data.forecast }];
}));
const lists = new Map([...document.querySelectorAll("script[data-lists]")].map((script) => {
  const { texts, ...tables } = JSON.parse(script.textContent);
  const read = (numbers) => {
    const [productId, siteId, siteName, fromId, ...cells] = numbers.map((number) => texts[number]);
    return { productId, siteId, siteName, fromId, cells };
  };
  return [script.dataset.lists, { orders: tables.orders.map(read), spells: tables.spells.map(read) }];
}));

// Each picker's ids and names, by name.
const listed = [...lists.values()].flatMap(({ orders, spells }) => [...orders, ...spells]);
const byName = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
const sorted = (pairs) => [...new Map(pairs)].sort((one, other) => byName.compare(one[1], other[1]));
const gridSites = [...products.values()].flatMap(({ grids }) => [...grids.values()]).flatMap((grid) => grid.sites);
const choices = new Map([
  [product, sorted([...listed.map((row) => [row.productId, row.cells[0]]), ...[...products].map(([id, { name }]) => [id, name])])],
  [site, sorted([...listed.map((row) => [row.siteId, row.siteName]), ...gridSites.map(({ id, name }) => [id, name])])],
]);
const matching = (picker) => choices.get(picker).filter(([, name]) => name.toLowerCase().includes(find.value.trim().toLowerCase()));

function fill(picker, chosen) {
  const found = new Set(matching(picker).map(([id]) => id));
  const all = find.value.trim() ? `All ${picker.id}s (${found.size} found)` : `All ${picker.id}s`;
  picker.replaceChildren(new Option(all, ""));
  for (const [id, name] of choices.get(picker)) {
    if (found.has(id) || id === chosen) picker.add(new Option(name, id, false, id === chosen));
  }
}

const firstRows = new Map();

function showList(place) {
  const [body, note] = [place.querySelector("tbody"), place.querySelector(".count")];
  if (!body) return;
  if (!firstRows.has(place)) firstRows.set(place, { rows: [...body.children], note: [...note.childNodes] });
  const first = firstRows.get(place);
  if (!product.value && !site.value) {
    body.replaceChildren(...first.rows);
    return note.replaceChildren(...first.note);
  }
  const rows = lists.get(scenario.value)[place.dataset.list].filter((row) => (!product.value || row.productId === product.value) && (!site.value || row.siteId === site.value || row.fromId === site.value));
  const headings = [...place.querySelectorAll("th")];
  body.replaceChildren();
  for (const { cells } of rows) {
    const row = add(body, "tr");
    cells.forEach((text, at) => (add(row, "td", headings[at].className, text).dataset.heading = headings[at].textContent));
  }
  const whose = [product, site].filter((picker) => picker.value).map((picker) => picker.selectedOptions[0].text).join(" at ");
  const some = !product.value && !("whole" in bar.dataset) ? " Only the products in the picker are counted." : "";
  note.textContent = `${rows.length ? "These are all the" : "There are no"} ${place.dataset.noun} for ${whose}.${some}`;
}

function addSite(body, shown, periods, from, to) {
  const heading = add(add(add(body, "tr", "site"), "th"), "div", "", shown.name);
  heading.parentElement.colSpan = to - from + 1;
  add(heading, "span", "note", " from " + shown.supplier);
  for (const line of shown.lines) {
    const row = add(body, "tr", line.kind.toLowerCase());
    add(row, "th", "", line.name);
    for (let t = from; t < Math.min(to, line.values.length); t++) {
      const cell = add(row, "td", line.values[t] === 0 ? "figure zero" : "figure", quantity.format(line.values[t]));
      const spell = shown.spells.find((some) => some.line === line.kind && some.from <= t + 1 && t + 1 <= some.to);
      if (!spell) continue;
      Object.assign(cell, { className: spell.minor ? "figure dip" : "figure short", title: spell.text, tabIndex: 0 });
      for (const event of ["focus", "click"]) cell.addEventListener(event, () => (document.getElementById("why").textContent = `${shown.name}, ${periods[t]}: ${spell.text}`));
    }
  }
}

function addGrid(place, grid, from, to) {
  const table = add(place, "table", "grid");
  const head = add(add(table, "thead"), "tr");
  ["", ...grid.periods.slice(from, to)].forEach((period) => add(head, "th", "figure", period));
  const body = add(table, "tbody");
  grid.sites.filter(({ id }) => !site.value || id === site.value).forEach((shown) => addSite(body, shown, grid.periods, from, to));
}

// Without a choice, the grid is of the product that is served worst.
const gridProduct = () => products.get(product.value || products.keys().next().value);

function showGrid() {
  const place = document.getElementById("sites");
  place.querySelectorAll("canvas").forEach((canvas) => Chart.getChart(canvas).destroy());
  place.replaceChildren();
  const shown = gridProduct();
  if (!shown && !product.value) return;
  document.getElementById("grid-title").textContent = `${shown?.name ?? product.selectedOptions[0].text}, site by site`;
  if (!shown) return add(place, "p", "note", `This page has no grid of this product. The command ${place.dataset.report} --network adds it.`);
  const grid = shown.grids.get(scenario.value);
  if (!grid) return add(place, "p", "note", "This product has no plan in this scenario. The errors below say why.");
  for (const chart of [shown.forecast, grid.chart].filter(Boolean)) {
    const figure = add(place, "figure");
    add(figure, "figcaption", "", chart.title);
    const plot = add(figure, "div", "plot");
    plot.style.height = "200px";
    draw(add(plot, "canvas"), chart);
  }
  addGrid(add(place, "div", "scroll tall"), grid, 0, grid.periods.length);
  if (!place.querySelector(".site")) add(place, "p", "note", "The grid of this product does not have that site.");
  Object.assign(add(place, "p"), { id: "why", role: "status" });
  const rest = grid.note && `${grid.note} The command ${place.dataset.export} --network has the whole grid. `;
  add(place, "p", "note", rest + place.dataset.legend);
}

// Paper cannot scroll, so the grid is printed in blocks of a few periods.
addEventListener("beforeprint", () => {
  const grid = gridProduct()?.grids.get(scenario.value);
  document.querySelector(".paper")?.remove();
  if (!grid) return;
  const paper = add(document.getElementById("sites"), "div", "paper");
  for (let from = 0; from < grid.periods.length; from += PRINTED_PERIODS) addGrid(paper, grid, from, Math.min(from + PRINTED_PERIODS, grid.periods.length));
});

// The choice lives in the address, so it survives a reload and can be sent as a link.
const pickers = [scenario, product, site];

function showChoice() {
  const chosen = new URLSearchParams(location.hash.slice(1));
  scenario.selectedIndex = Math.max([...scenario.options].findIndex((option) => option.value === chosen.get("scenario")), 0);
  fill(product, chosen.get("product") ?? bar.dataset.first);
  fill(site, chosen.get("site"));
  document.getElementById("filtered").hidden = !product.value && !site.value;
  Object.assign(document.getElementById("what-if"), { hidden: scenario.value === bar.dataset.base, textContent: `What-if: ${scenario.value}` });
  for (const part of document.querySelectorAll("[data-scenario]")) part.hidden = part.dataset.scenario !== scenario.value;
  for (const canvas of document.querySelectorAll("canvas[data-chart]")) {
    if (!canvas.closest("[hidden]") && !Chart.getChart(canvas)) draw(canvas, JSON.parse(canvas.dataset.chart));
  }
  document.querySelectorAll("[data-scenario]:not([hidden]) [data-list]").forEach(showList);
  showGrid();
}

function choose() {
  history.pushState(null, "", "#" + new URLSearchParams(pickers.map(({ id, value }) => [id, value])));
  showChoice();
}

pickers.forEach((picker) => picker.addEventListener("change", choose));
// A search narrows both pickers, and chooses at once if only one name is left.
find.addEventListener("input", () => {
  const found = [product, site].flatMap((picker) => matching(picker).map(([id]) => [picker, id]));
  [product, site].forEach((picker) => fill(picker, picker.value));
  if (found.length !== 1 || found[0][0].value === found[0][1]) return;
  found[0][0].value = found[0][1];
  choose();
});
// A link within the page scrolls, and leaves the address to the choice.
for (const link of document.querySelectorAll("a[href^='#']")) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    const name = link.hash.slice(1);
    document.querySelector(`#${name}, [data-scenario]:not([hidden]) [data-part=${name}]`)?.scrollIntoView();
  });
}
addEventListener("hashchange", showChoice);
showChoice();
