// @ts-check
"use strict";

/** @typedef {number | string | null} Cell */
/** @typedef {Record<string, Cell>} Key */
/** @typedef {{ columns: string[], rows: Cell[][] }} Data */

// Only one page is ever in the document, so the size of a sweep does not slow the browser.
const PAGE_SIZE = 50;
const KEY_COLUMNS = ["domain", "omega_deg", "datum", "regularization", "quadrature", "mu", "R"];

/** @param {string} column @param {Cell} cell */
function format(column, cell) {
  if (typeof cell !== "number") return cell ?? "";
  if (/^(eoc|fit|predicted)_/.test(column)) return cell.toFixed(4).replace(/^-(?=[0.]+$)/, "");
  if (/^(error_|flux_error)/.test(column)) return cell.toExponential(4);
  if (/^(omega_deg|level|nodes)$/.test(column)) return String(cell);
  return /^(mu|R|h|h_max)$/.test(column) ? String(Number(cell.toPrecision(4))) : cell.toPrecision(6);
}

/**
 * The test that a filter's text stands for, or null if it has no meaning.
 * @param {string} column @param {boolean} numeric @param {string} text
 * @returns {((cell: Cell) => boolean) | null}
 */
function parseFilter(column, numeric, text) {
  text = text.trim();
  if (text === "") return () => true;
  if (!numeric) {
    return text.startsWith("=")
      ? cell => cell === text.slice(1) || cell === text
      : cell => String(cell ?? "").toLowerCase().includes(text.toLowerCase());
  }

  const [, relation = "", rest] = /^([<>]=?|=)?(.*)$/.exec(text.replaceAll("−", "-").replaceAll(",", ".")) ?? [];
  const bounds = rest.split("..").map(part => part.trim() === "" ? NaN : Number(part));
  if (bounds.some(Number.isNaN) || bounds.length > (relation ? 1 : 2)) return null;
  const [low, high = low] = bounds;
  /** @type {Record<string, (value: number) => boolean>} */
  const tests = {
    "<": value => value < low,
    "<=": value => value <= low,
    ">": value => value > low,
    ">=": value => value >= low,
    "=": value => value === low,
    // A number typed as the table shows it matches too.
    "": value => (value >= low && value <= high) || Number(format(column, value)) === low,
  };
  return cell => typeof cell === "number" && tests[relation](cell);
}

/** @template {keyof HTMLElementTagNameMap} Tag @param {Element} parent @param {Tag} tag */
function add(parent, tag, text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

class Table {
  /** @param {string} id @param {(key: Key) => void} [onChoose] */
  constructor(id, onChoose) {
    this.root = /** @type {HTMLElement} */ (document.getElementById(id));
    /** @type {Data} */
    const { columns, rows } = JSON.parse(this.root.querySelector("script")?.textContent ?? "");
    this.root.className = "data";
    this.rows = this.matching = rows;
    this.onChoose = onChoose;
    this.first = 0;

    const scroll = add(this.root, "div");
    scroll.className = "scroll";
    const head = add(add(scroll, "table"), "thead");
    const [names, filters] = [add(head, "tr"), add(head, "tr")];
    this.body = add(/** @type {Element} */ (head.parentElement), "tbody");
    const domain = columns.indexOf("domain");
    const hasPolygons = rows.some(row => row[domain] !== "sector");
    this.columns = columns
      .map((name, index) => ({ name, index, sample: rows.find(row => row[index] !== null)?.[index] }))
      .filter(({ sample }) => sample !== undefined)
      .filter(({ name }) => hasPolygons || (name !== "domain" && name !== "h_max"))
      .sort((a, b) => Number(b.name === "domain") - Number(a.name === "domain"))
      .map(({ name, index, sample }) => {
        const [heading, filter] = [add(names, "th"), add(filters, "td")];
        const numeric = typeof sample === "number";
        const constant = KEY_COLUMNS.includes(name) && rows.every(row => row[index] === sample);
        const style = heading.className = filter.className = `${numeric ? "number" : ""} ${constant ? "constant" : ""}`;
        const column = { name, index, numeric, style, heading, input: add(filter, "input") };
        add(heading, "button", name).onclick = () => this.sort(index, heading);
        column.input.size = 1;
        column.input.placeholder = "filter";
        column.input.ariaLabel = `Filter ${name}`;
        column.input.oninput = () => this.filter();
        return column;
      });

    const pager = add(this.root, "div");
    pager.className = "pager";
    this.status = add(pager, "output");
    add(pager, "button", "Clear filters").onclick = () => this.showSeries({});
    this.previous = add(pager, "button", "Previous");
    this.next = add(pager, "button", "Next");
    this.previous.onclick = () => this.show(this.first - PAGE_SIZE);
    this.next.onclick = () => this.show(this.first + PAGE_SIZE);
    this.show(0);
  }

  /** Empty cells come last in both directions. @param {number} index @param {HTMLElement} heading */
  sort(index, heading) {
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    this.columns.forEach(column => column.heading.removeAttribute("aria-sort"));
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    this.rows.sort(({ [index]: a }, { [index]: b }) =>
      a === b ? 0 : a === null ? 1 : b === null ? -1 : a < b ? -sign : sign);
    this.filter();
  }

  filter() {
    const tests = this.columns.map(({ name, index, numeric, input }) => {
      const test = parseFilter(name, numeric, input.value);
      input.ariaInvalid = String(test === null);
      return { index, test };
    });
    this.matching = this.rows.filter(row => tests.every(({ index, test }) => test?.(row[index]) ?? true));
    this.show(0);
  }

  /** Sets the filters to the key of one series. @param {Key} key */
  showSeries(key) {
    this.columns.forEach(({ name, input }) => input.value = (key[name] ?? null) === null ? "" : `=${key[name]}`);
    this.filter();
  }

  /** @param {number} first */
  show(first) {
    const page = this.matching.slice(first, first + PAGE_SIZE);
    this.first = first;
    this.body.replaceChildren();
    for (const row of page) {
      const line = add(this.body, "tr");
      for (const { name, index, style } of this.columns) {
        add(line, "td", format(name, row[index])).className = style;
      }
      if (this.onChoose) {
        line.tabIndex = 0;
        line.onclick = () => this.onChoose?.(Object.fromEntries(
          this.columns.filter(({ name }) => KEY_COLUMNS.includes(name)).map(({ name, index }) => [name, row[index]])));
        line.onkeydown = event => { if (event.key === "Enter") line.click(); };
      }
    }

    const [count, all] = [this.matching.length, this.rows.length].map(number => number.toLocaleString("en"));
    const range = page.length === this.matching.length ? "" : `${first + 1} to ${first + page.length} of `;
    const total = count === all ? "" : `, out of ${all}`;
    this.status.textContent = `${range}${count} ${count === "1" ? "row" : "rows"}${total}`;
    this.previous.hidden = this.next.hidden = this.matching.length <= PAGE_SIZE;
    this.previous.disabled = first === 0;
    this.next.disabled = first + PAGE_SIZE >= this.matching.length;
  }
}

const rowsTable = new Table("rows");
new Table("series", key => {
  rowsTable.showSeries(key);
  rowsTable.root.scrollIntoView();
});
