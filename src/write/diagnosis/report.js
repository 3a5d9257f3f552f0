// The report is complete without this script, which searches and sorts. Its data is the JSON in #others.

/**
 * A member, the records with that member, and the first and the last date. Texts are places in `texts`.
 * @typedef {[number, number, number?, number?]} Dealing
 * A name, what else it is found by, its reason, its number of members, and the first of those.
 * @typedef {[string, string, number, number, ...Dealing[]]} Outsider
 * @typedef {{ texts: string[], outsiders: Outsider[] }} Others
 */

/**
 * In lower case, and without accents.
 * @param {string} text
 */
function plain(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * A name matches if it holds each word, or the digits of a phone number.
 * @param {string} query
 * @returns {(name: string) => boolean}
 */
function matcher(query) {
  const words = plain(query).split(/[\s,]+/);
  const isNumber = /^[\d\s+()./-]+$/.test(query);
  // A number from abroad has no trunk prefix.
  const digits = isNumber
    ? query
        .replace("(0)", "")
        .replace(/\D/g, "")
        .replace(/^0+(?=\d{6})/, "")
    : "";
  return (name) => {
    if (digits) return name.replace(/[\s+()./-]/g, "").includes(digits);
    const text = plain(name);
    return words.every((word) => text.includes(word));
  };
}

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {...(string | Node)} content
 */
function add(parent, tag, ...content) {
  const child = parent.appendChild(document.createElement(tag));
  child.append(...content);
  return child;
}

/**
 * A name that runs from right to left then leaves the text around it in order.
 * @param {string} name
 */
function isolated(name) {
  return Object.assign(document.createElement("bdi"), { textContent: name });
}

/**
 * @param {Element} list
 * @param {Outsider} outsider
 * @param {string[]} texts
 */
function showOutsider(list, [name, , reason, count, ...dealings], texts) {
  const item = add(list, "li");
  add(item, "b", isolated(name));
  item.append(` ${texts[reason]}`);
  const lines = add(item, "ul");
  for (const [member, records, first, last = first] of dealings) {
    const often = records ? `: ${records.toLocaleString("en")} record${records === 1 ? "" : "s"}` : "";
    const line = add(lines, "li", "with ", isolated(texts[member]), often);
    if (first === undefined || last === undefined) continue;
    line.append(first === last ? `, on ${texts[first]}` : `, from ${texts[first]} to ${texts[last]}`);
  }
  if (count === 0) add(lines, "li", "never dealt directly with any of those listed");
  if (count > dealings.length) add(lines, "li", `and with ${count - dealings.length} more`);
}

/**
 * @param {HTMLInputElement} search
 * @param {HTMLTableElement} table
 */
function enableSearch(search, table) {
  const mostShown = 50;
  /** @type {Others} */
  const { texts, outsiders } = JSON.parse(document.getElementById("others")?.textContent ?? "");
  const results = /** @type {HTMLElement} */ (document.getElementById("outsiders"));
  const shown = /** @type {HTMLElement} */ (document.getElementById("shown"));
  const list = add(results, "ul");
  const rows = [...table.tBodies[0].rows];
  search.addEventListener("input", () => {
    const query = search.value.trim();
    const matches = matcher(query);
    for (const row of rows) row.hidden = !matches(`${row.cells[1].textContent} ${row.dataset.also ?? ""}`);
    const listed = rows.filter((row) => !row.hidden).length;
    const found = query ? outsiders.filter(([name, also]) => matches(`${name} ${also}`)) : [];
    found.sort(([a], [b]) => Number(plain(b) === plain(query)) - Number(plain(a) === plain(query)));
    list.replaceChildren();
    for (const outsider of found.slice(0, mostShown)) showOutsider(list, outsider, texts);
    if (found.length > mostShown) add(list, "li", `and ${found.length - mostShown} more; type more of the name`);
    results.hidden = found.length === 0;
    table.parentElement?.toggleAttribute("hidden", listed === 0);
    shown.textContent = query ? `${listed} in the list, ${found.length} among the others` : "";
  });
}

/** @param {HTMLTableElement} table */
function enableSorting(table) {
  const heads = [...table.rows[0].cells];
  const rows = [...table.tBodies[0].rows];
  const collator = new Intl.Collator("en", { numeric: true });
  /** @type {(a: HTMLElement, b: HTMLElement) => number} */
  const compare = (a, b) =>
    a.dataset.n
      ? Number(a.dataset.n) - Number(b.dataset.n)
      : collator.compare(a.textContent ?? "", b.textContent ?? "");
  for (const [column, head] of heads.entries()) {
    head.addEventListener("click", () => {
      const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      for (const other of heads) other.removeAttribute("aria-sort");
      head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      table.tBodies[0].append(...[...rows].sort((a, b) => sign * compare(a.cells[column], b.cells[column])));
    });
  }
}

const nodes = document.querySelector("table#nodes");
const searchBox = document.querySelector("input#search");
if (nodes instanceof HTMLTableElement) {
  enableSorting(nodes);
  if (searchBox instanceof HTMLInputElement) enableSearch(searchBox, nodes);
}
if (matchMedia("(max-width: 600px)").matches) document.querySelector(".warnings")?.removeAttribute("open");
addEventListener("beforeprint", () => {
  for (const folded of document.querySelectorAll("td details, .warnings")) folded.setAttribute("open", "");
});
