import { get } from './api.js';
import { showChart } from './chart.js';
import { byId, setText } from './dom.js';
import { RecordList } from './list.js';
import { showCounters, showSnippet, showTabs } from './panels.js';

const RECORDS_MILLIS = 250;
const STATUS_MILLIS = 1000;
const TYPING_MILLIS = 150;
const NO_FILTERS = { app: '', level: '0', logger: '', text: '' };

const form = byId('filters');
const list = new RecordList(filterBy, showState);

let filters = NO_FILTERS;
let status = null;
let connection = 'connecting';

/** Repeats a request, never two at once, and not while the tab is hidden. Returns "do it now". */
function poll(task, millis) {
  let wake = () => {};
  let wanted = false;
  (async () => {
    for (;;) {
      if (!wanted) await new Promise((resolve) => { wake = resolve; setTimeout(resolve, millis); });
      wanted = false;
      if (document.hidden) continue;
      try {
        await task();
        connection = 'live';
      } catch (failure) {
        connection = 'offline';
        console.warn(failure);
      }
      showState();
    }
  })();
  return () => { wanted = true; wake(); };
}

const refreshRecords = poll(() => list.refresh(), RECORDS_MILLIS);
const refreshStatus = poll(async () => {
  status = await get('status', { app: filters.app });
  showTabs(status, filters.app, chooseApp);
  showCounters(status);
  showSnippet(status);
  showChart(status.chart);
}, STATUS_MILLIS);

function showState() {
  const state = connection === 'live' && list.paused ? 'paused' : connection;
  byId('state').dataset.state = state;
  setText(byId('state'), { connecting: 'Connecting', live: 'Live', paused: 'Paused', offline: 'Reconnecting' }[state]);
  byId('pause').setAttribute('aria-pressed', list.paused);
  setText(byId('pause'), list.paused ? 'Resume' : 'Pause');
  byId('follow').setAttribute('aria-pressed', list.following);
  const nothingYet = status?.counters.received === 0;
  byId('welcome').hidden = !(list.isEmpty && nothingYet);
  byId('no-match').hidden = !(list.isEmpty && status && !nothingYet);
}

function chooseApp(app) {
  filterBy({ app });
}

/** The filters live in the address, so that a view can be bookmarked or sent to someone. */
function filterBy(changes) {
  filters = { ...filters, ...changes };
  for (const name of ['level', 'logger', 'text']) {
    if (form.elements[name].value !== filters[name]) form.elements[name].value = filters[name];
  }
  const set = Object.entries(filters).filter(([name, value]) => value !== NO_FILTERS[name]);
  history.replaceState(null, '', set.length ? `#${new URLSearchParams(set)}` : location.pathname);
  document.title = filters.app ? `${filters.app} \u00b7 Cordwood` : 'Cordwood';
  byId('rows').classList.toggle('one-app', filters.app !== '');
  if (status) showTabs(status, filters.app, chooseApp);
  list.restart(filters);
  refreshRecords();
  refreshStatus();
}

function filterByAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  const wanted = Object.fromEntries(Object.entries(NO_FILTERS).map(([name, none]) => [name, given.get(name) ?? none]));
  filterBy({ ...wanted, level: /^\d{1,9}$/.test(wanted.level) ? wanted.level : NO_FILTERS.level });
}

function showNewest() {
  list.setPaused(false);
  list.setFollowing(true);
  refreshRecords();
}

function showSidebar(shown) {
  byId('counters').hidden = !shown;
  byId('counters-toggle').setAttribute('aria-pressed', shown);
}

let typing;
form.addEventListener('input', (event) => {
  clearTimeout(typing);
  typing = setTimeout(
    () => filterBy(Object.fromEntries(new FormData(form))),
    event.target.type === 'radio' ? 0 : TYPING_MILLIS);
});
form.addEventListener('submit', (event) => event.preventDefault());
byId('clear').addEventListener('click', () => filterBy(NO_FILTERS));
byId('pause').addEventListener('click', () => list.setPaused(!list.paused));
byId('follow').addEventListener('click', () => (list.following ? list.setFollowing(false) : showNewest()));
byId('newer').addEventListener('click', showNewest);
byId('counters-toggle').addEventListener('click', () => showSidebar(byId('counters').hidden));
addEventListener('hashchange', filterByAddress);
addEventListener('keydown', (event) => {
  if (event.key === 'Escape') event.target.blur();
  if (event.target.matches('input:not([type=radio])') || event.ctrlKey || event.metaKey || event.altKey) return;
  const action = { '/': () => byId('text').focus(), p: () => byId('pause').click(), f: () => byId('follow').click() }[event.key];
  if (action) {
    event.preventDefault();
    action();
  }
});

showSidebar(innerWidth >= 1100);
filterByAddress();
