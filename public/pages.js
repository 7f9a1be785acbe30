// What the pages do better with scripts. Every one of them works without.

/** @typedef {CustomEvent<{ ctx?: { sourceElement: Element, response?: { raw: Response } } }>} HtmxEvent */

const SECONDS_BEFORE_COUNTING = 3;

/** @type {Map<HTMLFormElement, () => void>} Forms whose answer is awaited, each with what puts it back. */
const sending = new Map();

/** @param {HTMLFormElement} form */
function showWorking(form) {
  const words = form.dataset.working ?? 'Working…';
  const [note, bar, text, clock] = ['div', 'progress', 'span', 'span'].map((tag) =>
    document.createElement(tag),
  );
  if (!note || !bar || !text || !clock) return;
  note.className = 'working late';
  note.role = 'status';
  bar.ariaLabel = words;
  text.textContent = words;
  clock.ariaHidden = 'true';
  note.append(bar, text, clock);
  form.append(note);
  form.classList.add('sending');
  let seconds = 0;
  const counting = setInterval(() => {
    seconds += 1;
    if (seconds >= SECONDS_BEFORE_COUNTING) clock.textContent = `${seconds} s`;
  }, 1000);
  sending.set(form, () => {
    clearInterval(counting);
    note.remove();
    form.classList.remove('sending');
  });
}

// A second click is let through, since the first may have been stopped. The server takes a form once.
document.addEventListener('submit', ({ target: form, submitter, defaultPrevented }) => {
  // A download leaves the page as it is, and the browser shows its progress.
  if (submitter?.hasAttribute('data-downloads')) return;
  if (form instanceof HTMLFormElement && !defaultPrevented && !sending.has(form)) showWorking(form);
});

addEventListener('pageshow', () => {
  for (const restore of sending.values()) restore();
  sending.clear();
});

document.addEventListener('change', ({ target: box }) => {
  if (!(box instanceof HTMLInputElement) || !('ticksAll' in box.dataset)) return;
  for (const other of box.form?.querySelectorAll('input') ?? []) other.checked = box.checked;
});

document.addEventListener('focusin', ({ target: field }) => {
  if (field instanceof HTMLInputElement && 'selects' in field.dataset) field.select();
});

// A page that answers a form takes its own address, so that reloading it or keeping it sends nothing again.
const address = document.querySelector('main')?.dataset.address;
if (address) history.replaceState(null, '', address);

/** A link to something that is folded away unfolds it. */
function unfoldTarget() {
  const target = document.getElementById(location.hash.slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
}
addEventListener('hashchange', unfoldTarget);
unfoldTarget();

/** @param {boolean} isStale */
function sayIfStale(isStale) {
  const note = document.getElementById('stale');
  if (!note || isStale === note.hasChildNodes()) return;
  note.className = isStale ? 'callout warn' : '';
  note.textContent = isStale ? 'Closebell is not answering, so this page may be out of date.' : '';
}

/** @type {(name: string, listener: (event: HtmxEvent) => void) => void} */
const onHtmx = (name, listener) =>
  document.addEventListener(`htmx:${name}`, (event) => listener(/** @type {HtmxEvent} */ (event)));

onHtmx('before:request', (event) => {
  const toggle = document.getElementById('updating');
  const isPaused =
    document.hidden || sending.size > 0 || (toggle instanceof HTMLInputElement && !toggle.checked);
  if (isPaused && event.detail.ctx?.sourceElement.id === 'live') event.preventDefault();
});

onHtmx('after:request', (event) => {
  const answer = event.detail.ctx?.response?.raw;
  if (!answer) return;
  sayIfStale(answer.status >= 500);
  if (answer.ok && !answer.redirected) return;
  // What is shown stays, unless the person has been signed out or may no longer see it.
  event.preventDefault();
  if (answer.status < 500) location.reload();
});

onHtmx('error', () => sayIfStale(true));
