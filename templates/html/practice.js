// Shows what Python has worked out, and compares what is typed with it. Nothing here pivots.
"use strict";
// Variables' names are keys here, and one may be called "constructor".
const withoutPrototype = (_, value) => (value && typeof value === "object" && !Array.isArray(value) ? Object.setPrototypeOf(value, null) : value);
const data = JSON.parse(document.getElementById("data").textContent, withoutPrototype);
const [spans, stock] = ["spans", "stock"].map(id => [...document.getElementById(id).content.children]);
const VALUE = "<const>", LABEL = "<basis>", RATIO = "<θ>", OBJECTIVE = "<z>", NEXT = "=next";

function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}
const message = number => data.messages[number].map(span => spans[span].cloneNode(true));
const phrase = key => message(data.phrases[key]);
const textOf = content => make("span", "", ...content).textContent;
const maths = text => make("span", "math", text);

// ---- Numbers, as [numerator, denominator] in BigInt

const DECIMAL = "(\\d+\\.?\\d*|\\.\\d+)";
const NUMBER = new RegExp(`^([-+]?)${DECIMAL}(?:/([-+]?)${DECIMAL})?$`);

function decimal(text) {
  const [whole, part = ""] = text.split(".");
  return [BigInt(whole + part), 10n ** BigInt(part.length)];
}

// Gives the value and its decimal places, or the name of the reason why there is none.
function read(typed) {
  // NFKC would turn 2½ into 21/2 and 2² into 22.
  if (typed.length > 10000 || /[²³¹⁰-⁹]/.test(typed)) return "unreadable";
  const text = typed.replace(/[¼-¾⅐-⅞]/g, " $&").normalize("NFKC").replace(/[\u200b-\u200d\u2060\ufeff]/g, "")
    .replace(/[‐-―−ー⁃➖─━]/g, "-").replace(/[⁄∕÷・]/g, "/").replace(/。/g, ".");
  if (/[\d.]\s+[\d.]/.test(text)) return "mixed";
  let bare = text.replace(/\s/g, ""), sign = 1n;
  const bracketed = /^([-+]?)\(([^()]*)\)$/.exec(bare);
  if (bracketed) [sign, bare] = [bracketed[1] === "-" ? -1n : 1n, bracketed[2]];
  const match = NUMBER.exec(bare.replace(/(^|\/)\(([-+]?[\d.]+)\)(?=\/|$)/g, "$1$2"));
  if (!match) return "unreadable";
  const [a, b] = decimal(match[2]), [c, d] = decimal(match[4] ?? "1");
  if (!c) return "unreadable";
  if ((match[1] === "-") !== (match[3] === "-")) sign = -sign;
  return { top: sign * a * d, bottom: b * c, isDecimal: !match[4] && b > 1n };
}

// "right", or the name of what is amiss.
function judge(typed, answer) {
  const found = read(typed), right = read(answer);
  if (typeof found === "string") return found;
  const ours = right.top * found.bottom, theirs = found.top * right.bottom;
  if (ours === theirs) return "right";
  if (ours === -theirs) return "sign";
  // Rounded or cut off at the last place typed.
  const size = n => (n < 0n ? -n : n);
  const roundings = [size(ours) / right.bottom, (2n * size(ours) + right.bottom) / (2n * right.bottom)];
  return found.isDecimal && ours * theirs >= 0n && roundings.includes(size(found.top)) ? "rounded" : "wrong";
}
const verdictOf = result => ({ right: "right", wrong: "wrong", sign: "wrong" })[result] ?? "aside";

// ---- The student's path

// The order of rows and terms after a pivot, as the worked solution has it.
function reordered(problem, sheet, table) {
  const { rows, columns, entering, leaving } = sheet;
  const moved = !problem.dictionary
    ? [rows.map(x => (x === leaving ? entering : x)), columns]
    : entering === leaving ? [rows, columns] : [[entering, ...rows], [...columns, leaving]];
  return { rows: moved[0].filter(x => table.rows.includes(x)), columns: moved[1].filter(x => table.columns.includes(x)) };
}

// Follows the names of the choices made, as far as they are valid. A sheet is one table on the student's path.
function replay(problem, path) {
  const first = problem.tables[0];
  const sheets = [{ table: first, rows: first.rows, columns: first.columns }];
  let at = first.question, said = 0, length = 0;
  for (const name of path) {
    const sheet = sheets[sheets.length - 1];
    if (at.sums) {
      if (name !== NEXT) break;
      [sheet.task, sheet.result, at, said] = [null, at.result, sheet.table.question, 0];
    } else {
      const choice = at.choices?.find(choice => choice[0] === name);
      if (!choice?.[4]) break;
      [said, at] = [choice[3], choice[4]];
      if (at.choices) [sheet.entering, sheet.ratios] = [name, at.ratios];
      else if (at.sums) {
        const table = problem.tables[at.to];
        [sheet.leaving, sheet.why] = [sheet.entering && name, said];
        sheets.push({ table, task: at, ...reordered(problem, sheet, table) });
      }
    }
    length++;
  }
  return { sheets, at, said, length };
}

// The row and column that each slot of the form shows when they are in this order.
function keysOf(problem, table, order) {
  const named = (slot, names) => (typeof slot === "number" ? names[slot] : slot);
  return problem.phases[table.phase].slots.map(([y, x]) => [named(y, order.rows), named(x, order.columns)]);
}

const captionOf = (problem, i) => problem.caption.replace(data.mark, i + 1);

function workOf(problem, { sheets, at }) {
  const parts = sheets.filter(sheet => !sheet.task).flatMap(({ table, rows }, i) => {
    const phase = problem.phases[table.phase], lines = table.text.split("\n");
    const body = rows.map(x => lines[phase.firstLine + table.rows.indexOf(x)]);
    lines.splice(phase.firstLine, rows.length, ...body);
    return [sheets[i - 1]?.table.phase === table.phase ? "" : phase.headingText, [captionOf(problem, i), ...lines].join("\n")];
  });
  return [problem.preamble, ...parts, at.line].filter(Boolean).join("\n\n") + "\n";
}

// ---- Tables and the picture

// Fills in a copy of the phase's form. `blank` makes the box for a cell that is asked for.
function drawTable(problem, sheet, blank) {
  const { table, task, entering, leaving } = sheet, phase = problem.phases[table.phase];
  const figure = stock[phase.form].firstElementChild.cloneNode(true), grid = figure.querySelector("table");
  const marks = [...grid.querySelectorAll("td")].filter(td => td.textContent.trim() === data.mark);
  const stored = new Map(keysOf(problem, table, table).map((key, i) => [JSON.stringify(key), i]));
  let started = false, leavingLine, enteringCell;
  keysOf(problem, table, sheet).forEach(([row, column], slot) => {
    const td = marks[slot], i = stored.get(JSON.stringify([row, column])), value = table.values[i];
    const isAsked = Boolean(task?.sums[i]), isTerm = problem.dictionary && value && column !== VALUE;
    let content = message(column === RATIO ? sheet.ratios?.[row] ?? 0 : table.shown[i]);
    if (isAsked) {
      const name = () => [...message(phase.rowNames[row]), ...message(phase.columnNames[column])];
      content = [blank({ row, column, value, sum: task.sums[i], td, name })];
      if (isTerm) content.push(...message(phase.terms[column]));
      td.classList.add("asked");
    }
    if (isTerm) {
      const sign = isAsked ? "+" : value[0] === "-" ? "−" : value !== "0" && started ? "+" : "";
      td.previousElementSibling.replaceChildren(sign && maths(sign));
      td.previousElementSibling.classList.toggle("shaded", column === entering);
    }
    started = Boolean(value) && (started || value !== "0");
    td.replaceChildren(...(row === leaving && column === entering && leaving !== entering ? [make("span", "pivot", ...content)] : content));
    if (value) td.parentElement.classList.add("numbers");
    if (column === LABEL) td.classList.add("label");
    if ((column === entering && value) || row === leaving) td.classList.add("shaded");
    if (row === leaving) leavingLine = td.parentElement;
    if (row === OBJECTIVE && column === entering) enteringCell = td;
  });
  // The form's rows were sized for one table's fractions.
  grid.querySelectorAll("tr.high").forEach(line => line.classList.remove("high"));
  if (problem.dictionary) leavingLine?.querySelectorAll("td").forEach(td => td.classList.add("shaded"));
  leavingLine?.append(make("td", "pointer", "← ", ...phrase("leaves")));
  if (enteringCell) {
    const gap = make("td"), before = [...enteringCell.parentElement.cells].slice(0, enteringCell.cellIndex);
    gap.colSpan = before.reduce((count, td) => count + td.colSpan, 0);
    grid.tBodies[0].append(make("tr", "", gap, make("td", "pointer", "↑", make("span", "", ...phrase("enters")))));
  }
  return figure;
}

// A table that is only read shrinks a little rather than scroll, since the ratios need both of its ends in view.
function fit(article) {
  const figures = [...article.querySelectorAll(".tables figure")].filter(figure => !figure.querySelector("input"));
  figures.forEach(figure => (figure.firstElementChild.style.fontSize = ""));
  const scales = figures.map(figure => figure.clientWidth / figure.scrollWidth);
  figures.forEach((figure, i) => {
    if (scales[i] < 1) figure.firstElementChild.style.fontSize = `${Math.max(0.72, scales[i] - 0.03)}em`;
  });
}

function drawPath(picture, sheets) {
  const shape = (tag, attributes) => {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
  };
  const points = sheets.map(sheet => sheet.table.position), { width, height } = picture.dataset;
  const path = shape("svg", { class: "path", viewBox: `0 0 ${width} ${height}`, "aria-hidden": true });
  points.forEach((point, i) => {
    if (i && point && points[i - 1]) path.append(shape("polyline", { points: `${points[i - 1]} ${point}` }));
  });
  points.forEach((point, i) => {
    const here = i === points.length - 1;
    if (point) path.append(shape("circle", { cx: point[0], cy: point[1], r: here ? 0.36 : 0.28, class: here ? "here" : "" }));
  });
  picture.querySelector(":scope > .path")?.remove();
  picture.append(path);
}

// ---- One problem's desk

// A browser may refuse storage, and the page works without it.
function attempt(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

function setUp(article, problem) {
  const part = selector => article.querySelector(selector), tool = action => part(`[data-action=${action}]`);
  const key = `lpteach-practice:${problem.id}`;
  // `typed` holds what is in the boxes, by the length of the path at which they are asked for.
  let path = [], typed = {}, now, blanks, current, hints;

  // A file opened from disk can lose its localStorage in a quick reload, so the tab's history entry keeps a copy.
  function save() {
    const saved = { format: data.format, path, typed, time: Date.now() };
    attempt(() => history.replaceState({ ...history.state, [key]: saved }, ""));
    if (!attempt(() => localStorage.setItem(key, JSON.stringify(saved)) ?? true)) part(".unsaved").hidden = false;
  }

  function restore() {
    try {
      const [stored, copy] = [attempt(() => JSON.parse(localStorage.getItem(key))), history.state?.[key]];
      const saved = copy && !(stored?.time > copy.time) ? copy : stored;
      if (saved?.format !== data.format) return;
      path = saved.path.slice(0, replay(problem, saved.path).length);
      typed = Object.fromEntries(Object.entries(saved.typed).filter(([at, cells]) => at <= path.length && cells instanceof Object));
    } catch {
      [path, typed] = [[], {}];
    }
  }

  function say(kind, ...content) {
    part(".said").className = `said ${kind}`;
    part(".said").replaceChildren(...(kind ? [make("strong", "", ...phrase(kind))] : []), ...content);
  }

  const isRight = cell => judge(cell.input.value, cell.value) === "right";
  const openAfter = cell => [...blanks.slice(blanks.indexOf(cell) + 1), ...blanks].find(other => !isRight(other));

  // While a cell is being typed it can only turn right: 5 on the way to 5/2 is no mistake.
  function mark(cell, finished) {
    const result = cell.input.value.trim() && judge(cell.input.value, cell.value);
    const verdict = result === "right" || (result && finished) ? verdictOf(result) : "";
    cell.input.parentElement.className = `box ${verdict}`;
    cell.input.setAttribute("aria-invalid", Boolean(verdict) && verdict !== "right");
    return verdict && result;
  }

  function check(cell, finished) {
    const result = mark(cell, finished), done = blanks.every(isRight);
    (typed[path.length] ??= {})[cell.key] = cell.input.value;
    save();
    showTools();
    if (done) say("", ...phrase("all_right"), ...message(now.at.result));
    else if (result === "right") say("right");
    else if (result) say(verdictOf(result), ...cell.name(), ...phrase("colon"), ...phrase(`cell_${result}`));
    else if (!part(".said").matches(".hinted")) say("");
    return result;
  }

  function select(cell) {
    current?.td.classList.remove("current");
    (current = cell)?.td.classList.add("current");
  }

  function blank(cell) {
    const input = (cell.input = make("input"));
    cell.key = `${cell.row} ${cell.column}`;
    const attributes = { "aria-label": textOf(cell.name()), "data-row": cell.row, "data-column": cell.column, enterkeyhint: "next",
      autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: "false" };
    for (const [name, value] of Object.entries(attributes)) input.setAttribute(name, value);
    input.value = typed[path.length]?.[cell.key] ?? "";
    input.onfocus = () => select(cell);
    input.oninput = () => check(cell, false);
    // On the way to a button there is only the mark, since a message would move the button as it is pressed.
    input.onblur = event => (input.value && event.relatedTarget?.matches("input") ? check : mark)(cell, true);
    input.onkeydown = event => {
      // The Enter that ends a Japanese input method's conversion is not an answer.
      if (event.key !== "Enter" || event.isComposing || event.keyCode === 229) return;
      event.preventDefault();
      const result = check(cell, true);
      if (result && result !== "right") input.select();
      else moveOn(cell);
    };
    blanks.push(cell);
    return make("span", "box", input);
  }

  function moveOn(cell) {
    (openAfter(cell)?.input ?? tool("next")).focus();
  }

  function showTools() {
    const typing = Boolean(now.at.sums), done = blanks.every(isRight);
    tool("next").hidden = !typing || !done;
    tool("fill").hidden = tool("fill_cell").hidden = !typing || done;
    tool("hint").hidden = done && !now.at.hints;
    tool("undo").disabled = tool("restart").disabled = !path.length;
  }

  function choiceButton([name, label, verdict, said, then]) {
    const button = make("button", "", ...message(label));
    button.dataset.choice = name;
    button.onclick = () => {
      if (then) return go([...path, name]);
      button.className = verdict;
      say(verdict, ...message(said));
    };
    return button;
  }

  function draw() {
    [now, blanks, current, hints] = [replay(problem, path), [], null, 0];
    const { sheets, at } = now, last = sheets[sheets.length - 1], finished = sheets.filter(sheet => !sheet.task);
    part(".tables").replaceChildren(...sheets.flatMap((sheet, i) => {
      const heading = problem.phases[sheet.table.phase].heading, opens = sheets[i - 1]?.table.phase !== sheet.table.phase;
      return [
        heading && opens && make("h2", "", ...message(heading)),
        make("h3", "", captionOf(problem, i)),
        drawTable(problem, sheet, blank),
        sheet.result && make("p", "step", ...message(sheet.result)),
        sheet.why && make("p", "step", ...message(sheet.why)),
      ].filter(Boolean);
    }));
    if ("ending" in at) part(".tables").append(stock[at.ending].cloneNode(true));
    fit(article);
    // One width for all the boxes, so that none gives its answer away.
    part(".tables").style.setProperty("--digits", Math.max(4, ...blanks.map(cell => cell.value.length)));
    // Enter leads through the pivot row first, since the other rows are made from it.
    const isPivotRow = cell => cell.row === sheets[sheets.length - 2].entering;
    blanks.sort((a, b) => isPivotRow(b) - isPivotRow(a));
    blanks.forEach(cell => mark(cell, true));
    part(".ask").replaceChildren(...(at.choices ? message(at.ask) : blanks.length ? phrase("fill_in") : []));
    part(".choices").replaceChildren(...(at.choices ?? []).map(choiceButton));
    if (at === last.table.question && sheets.slice(0, -1).some(sheet => sheet.table === last.table)) say("aside", ...phrase("cycle"));
    else if (at === last.table.question) say("");
    else say("right", ...message(at.sums ? 0 : now.said));
    showTools();
    part("textarea").value = workOf(problem, now);
    part(".copied").replaceChildren();
    if (part(".map")) {
      const { point, position } = finished[finished.length - 1].table;
      drawPath(part(".map"), finished);
      part(".point").replaceChildren(...message(point), ...(position ? [] : phrase("off_picture")));
    }
  }

  function go(newPath) {
    path = newPath;
    for (const at of Object.keys(typed)) if (at > path.length) delete typed[at];
    save();
    draw();
    part(".tools").scrollIntoView({ block: "nearest" });
    if (now.at.sums) moveOn(null);
    else part(".question").focus({ preventScroll: true });
  }

  // The cell that help is wanted for: the one last in use, unless it is right already.
  function wanted() {
    select(current && !isRight(current) ? current : openAfter(current));
    return current;
  }

  function fill(cell) {
    cell.input.value = cell.value;
    check(cell, true);
  }

  const actions = {
    next: () => go([...path, NEXT]),
    undo: () => go(path.slice(0, -1)),
    restart: () => confirm(textOf(phrase("confirm"))) && go([]),
    hint() {
      if (now.at.hints) {
        const shown = now.at.hints.slice(0, ++hints);
        return say("hinted", ...shown.flatMap((hint, i) => [i ? "\n" : "", ...message(hint)]));
      }
      const cell = wanted(), how = now.at.columns[cell.column] ?? now.at.rows[cell.row];
      say("hinted", ...message(how), "\n", ...cell.name(), ...phrase("colon"), ...message(cell.sum));
      cell.input.focus();
    },
    fill_cell() {
      const cell = wanted();
      fill(cell);
      say("hinted", ...cell.name(), ...phrase("colon"), ...message(cell.sum), maths(` = ${cell.value.replace("-", "−")}`));
      if (blanks.every(isRight)) moveOn(cell);
    },
    fill() {
      blanks.filter(cell => !isRight(cell)).forEach(fill);
      moveOn(null);
    },
    async copy() {
      part("textarea").select();
      let copied = true;
      try {
        await navigator.clipboard.writeText(part("textarea").value);
      } catch {
        // A page served without TLS has no clipboard interface.
        copied = document.execCommand("copy");
      }
      part(".copied").replaceChildren(...phrase(copied ? "copied" : "copy_by_hand"));
    },
  };
  for (const [action, act] of Object.entries(actions)) tool(action).onclick = act;
  restore();
  draw();
}

const articles = [...document.querySelectorAll("article")];
articles.forEach((article, i) => setUp(article, data.problems[i]));

function showProblem() {
  const wanted = articles[Number(location.hash.slice(1)) - 1] ?? articles[0];
  articles.forEach(article => (article.hidden = article !== wanted));
  fit(wanted);
  document.querySelectorAll("nav a").forEach((link, i) => {
    if (articles[i] === wanted) link.setAttribute("aria-current", "page");
    else link.removeAttribute("aria-current");
  });
}
addEventListener("hashchange", showProblem);
addEventListener("resize", showProblem);
showProblem();
