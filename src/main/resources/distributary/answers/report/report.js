"use strict";
const palette = getComputedStyle(document.documentElement);
const colour = (name) => palette.getPropertyValue("--" + name).trim();
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
Chart.defaults.color = colour("soft");
const plainBoxes = (chart) => Chart.defaults.plugins.legend.labels.generateLabels(chart).map((label) => ({ ...label, lineWidth: 0 }));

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

function draw(canvas, chart) {
  if (chart.layout === "points") return drawPoints(canvas, chart);
  const stacked = chart.layout === "stacked";
  const labelAxis = { stacked, grid: { display: false }, ticks: stacked ? { autoSkip: false } : { maxRotation: 0, maxTicksLimit: 10, autoSkipPadding: 6 } };
  const valueAxis = { stacked, beginAtZero: true, max: chart.limit ?? undefined, grid: { color: colour("line") }, ticks: { maxTicksLimit: 6, includeBounds: false, callback: (value) => compact.format(value) } };
  new Chart(canvas, {
    type: "bar",
    data: {
      labels: chart.labels,
      datasets: chart.series.map((series) => ({
        label: series.name,
        data: series.values,
        type: series.style === "bar" ? "bar" : "line",
        borderColor: colour(series.colour),
        backgroundColor: colour(series.colour),
        borderWidth: series.style === "bar" ? 0 : 2,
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

const scenario = document.getElementById("scenario");
const product = document.getElementById("product");
const quantity = new Intl.NumberFormat("en", { maximumFractionDigits: 6 });
const products = [...document.querySelectorAll("script[type='application/json']")].map((script) => {
  const data = JSON.parse(script.textContent);
  add(product, "option", "", data.name).value = data.id;
  return { grids: new Map(Object.entries(data.byScenario)), forecast: data.forecast };
});

function addSite(body, site, periods) {
  const heading = add(add(add(body, "tr", "site"), "th"), "div", "", site.name);
  heading.parentElement.colSpan = periods.length + 1;
  add(heading, "span", "note", " from " + site.supplier);
  for (const line of site.lines) {
    const row = add(body, "tr", line.kind.toLowerCase());
    add(row, "th", "", line.name);
    line.values.forEach((value, t) => {
      const cell = add(row, "td", value === 0 ? "figure zero" : "figure", quantity.format(value));
      const spell = site.spells.find((some) => some.line === line.kind && some.from <= t + 1 && t + 1 <= some.to);
      if (spell) Object.assign(cell, { className: spell.minor ? "figure dip" : "figure short", title: spell.text });
    });
  }
}

function showGrid() {
  const place = document.getElementById("sites");
  place.querySelectorAll("canvas").forEach((canvas) => Chart.getChart(canvas).destroy());
  place.replaceChildren();
  const grid = products[product.selectedIndex].grids.get(scenario.value);
  if (!grid) return add(place, "p", "note", "This product has no plan in this scenario. The errors below say why.");
  for (const chart of [products[product.selectedIndex].forecast, grid.chart].filter(Boolean)) {
    const figure = add(place, "figure");
    add(figure, "figcaption", "", chart.title);
    const plot = add(figure, "div", "plot");
    plot.style.height = "200px";
    draw(add(plot, "canvas"), chart);
  }
  const table = add(add(place, "div", "scroll tall"), "table", "grid");
  const head = add(add(table, "thead"), "tr");
  ["", ...grid.periods].forEach((period) => add(head, "th", "figure", period));
  const body = add(table, "tbody");
  grid.sites.forEach((site) => addSite(body, site, grid.periods));
  const rest = grid.note && `${grid.note} The command ${place.dataset.export} --network has the whole grid. `;
  add(place, "p", "note", rest + place.dataset.legend);
}

// The choice lives in the address, so it survives a reload and can be sent as a link.
const pickers = [scenario, product].filter(Boolean);

function showChoice() {
  const chosen = new URLSearchParams(location.hash.slice(1));
  for (const picker of pickers) picker.selectedIndex = Math.max([...picker.options].findIndex((option) => option.value === chosen.get(picker.id)), 0);
  for (const part of document.querySelectorAll("[data-scenario]")) part.hidden = part.dataset.scenario !== scenario.value;
  for (const canvas of document.querySelectorAll("canvas[data-chart]")) {
    if (!canvas.closest("[hidden]") && !Chart.getChart(canvas)) draw(canvas, JSON.parse(canvas.dataset.chart));
  }
  if (product) showGrid();
}

for (const picker of pickers) {
  picker.addEventListener("change", () => {
    history.pushState(null, "", "#" + new URLSearchParams(pickers.map(({ id, value }) => [id, value])));
    showChoice();
  });
}
// A link within the page scrolls, and leaves the address to the choice.
for (const link of document.querySelectorAll("a[href^='#']")) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    document.getElementById(link.hash.slice(1)).scrollIntoView();
  });
}
addEventListener("hashchange", showChoice);
showChoice();
