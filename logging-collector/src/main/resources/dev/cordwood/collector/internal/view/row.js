import { LEVELS, clock, element, highlighted, pair, tinted, visible } from './dom.js';

const LONGEST_LINE = 400;
const LOGGER_WIDTH = 22;
const ELLIPSIS_PIXELS = 20;

const show = (value) => (typeof value === 'string' ? value : JSON.stringify(value));
const oneLine = (text) => text.slice(0, LONGEST_LINE).replace(/\r?\n/g, ' \u21b5 ');

/** Shortens packages from the left, as in c.e.shop.Checkout: the end of a name says the most. */
function abbreviated(name) {
  const parts = name.split('.');
  for (let i = 0; i < parts.length - 1 && parts.join('.').length > LOGGER_WIDTH; i++) {
    parts[i] = parts[i].slice(0, 1);
  }
  return parts.join('.');
}

/** The class of an exception: Java's is on a trace's first line, Python's after the last frame. */
function exceptionName(trace) {
  const lines = trace.split('\n');
  const lastFrame = trace.startsWith('Traceback') ? lines.findLastIndex((line) => line.startsWith('  ')) : -1;
  return /^[\w.$]+/.exec(lines[lastFrame + 1] ?? '')?.[0].split('.').pop().slice(0, 60) || 'exception';
}

/** What the page shows of a record, which comes with Python's names for its attributes. */
function described({ app, attributes: given, fields: { source, ...fields } }) {
  if (fields.app === app) delete fields.app;
  const numbered = (name, number) => {
    if (!number) return undefined;
    return name === 'MainProcess' ? show(number) : `${name} (${show(number)})`;
  };
  return {
    app,
    source,
    fields,
    millis: Math.floor(given.created) * 1000 + given.msecs,
    level: given.levelname,
    band: Math.max(0, Math.min(LEVELS.length - 1, Math.floor(given.levelno / 10) - 1)),
    logger: given.name,
    message: given.msg,
    exception: given.exc_text,
    stack: given.stack_info,
    caller: given.lineno ? `${given.pathname}:${given.lineno} in ${given.funcName ?? '?'}` : undefined,
    process: numbered(given.processName, given.process),
    thread: numbered(given.threadName, given.thread),
  };
}

/** One record, as a line that opens to show the rest. */
export function row(entry, needle, filterBy) {
  const record = described(entry);
  const time = new Date(record.millis);
  const line = element('span', 'line', element('span', 'message', ...highlighted(oneLine(record.message), needle)));
  if (record.exception) line.append(element('span', 'thrown', exceptionName(record.exception)));
  const extras = Object.entries(record.fields).map(([key, value]) => `${key}=${show(value)}`).join('  ');
  if (extras) line.append(element('span', 'extras', ...highlighted(oneLine(extras), needle)));

  const logger = element('span', 'logger', visible(oneLine(abbreviated(record.logger))));
  logger.title = record.logger;
  const node = element('details', LEVELS[record.band], element('summary', '',
    element('time', '', `${clock(time)}.${String(time.getMilliseconds()).padStart(3, '0')}`),
    element('span', 'level', visible(oneLine(record.level))),
    tinted(element('span', 'app', visible(oneLine(record.app))), record.app),
    logger,
    line));
  node.classList.toggle('has-trace', Boolean(record.exception));
  node.seq = entry.seq;
  node.addEventListener('toggle', () => {
    const isCut = line.firstChild.offsetWidth > line.clientWidth - ELLIPSIS_PIXELS;
    if (isCut || oneLine(record.message) !== record.message) record.wholeMessage = record.message;
    node.append(detail(entry, record, needle, filterBy));
    node.scrollIntoView({ block: 'nearest' });
  }, { once: true });
  return node;
}

function detail(entry, record, needle, filterBy) {
  const blocks = [record.wholeMessage, record.exception, record.stack]
    .filter(Boolean)
    .map((text) => element('pre', '', ...highlighted(text, needle)));
  const list = (className, entries) => element('dl', className, ...entries
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => pair(visible(key), element('span', '', ...highlighted(show(value), needle)))));
  const fields = Object.entries(record.fields);
  return element('div', 'detail',
    ...blocks,
    ...(fields.length ? [list('fields', fields)] : []),
    list('origin', [
      ['time', new Date(record.millis).toJSON()],
      ['logger', record.logger],
      ['caller', record.caller],
      ['thread', record.thread],
      ['application', record.app],
      ['source', record.source],
      ['process', record.process],
    ]),
    element('div', 'actions',
      button('Only this application', () => filterBy({ app: record.app })),
      button('Only this logger', () => filterBy({ logger: record.logger })),
      // Browsers offer the clipboard only to loopback and HTTPS.
      ...(navigator.clipboard ? [button('Copy as JSON', (event) => copy(entry, event.target))] : [])));
}

function button(label, action) {
  const node = element('button', '', label);
  node.addEventListener('click', action);
  return node;
}

async function copy({ attributes, fields }, source) {
  await navigator.clipboard.writeText(JSON.stringify({ ...fields, ...attributes }));
  source.textContent = 'Copied';
}
