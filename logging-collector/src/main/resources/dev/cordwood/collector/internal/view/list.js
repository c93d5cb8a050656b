// The list of records. The collector holds the history and does the filtering; the page holds an
// unbroken stretch of the matches, so its work does not grow with the rate of records.

import { get } from './api.js';
import { byId, exact, setText } from './dom.js';
import { row } from './row.js';

const PAGE = 150;
const ROWS_WHILE_FOLLOWING = 300;
const MOST_ROWS = 3000;
const NEAR_PIXELS = 300;

const log = byId('log');
const rows = byId('rows');

const distanceToEnd = () => log.scrollHeight - log.scrollTop - log.clientHeight;

export class RecordList {
  paused = false;
  following = true;

  #filters = {};
  #filterBy;
  #changed;
  /** Counts restarts of the list, so that an answer to an older question is dropped. */
  #generation = 0;
  /** The newest record that the list has accounted for, or null if it must be loaded afresh. */
  #cursor = null;
  #run = null;
  #waiting = 0;
  #hasOlder = false;
  #loadingOlder = false;
  #lastTop = 0;

  constructor(filterBy, changed) {
    this.#filterBy = filterBy;
    this.#changed = changed;
    log.addEventListener('scroll', () => this.#scrolled());
    // Whoever opens or selects a record wants to read it.
    rows.addEventListener('pointerdown', () => this.setFollowing(false));
    rows.addEventListener('click', () => this.setFollowing(false));
    new ResizeObserver(() => this.following && this.#scrollTo(log.scrollHeight)).observe(log);
  }

  get isEmpty() {
    return this.#cursor !== null && rows.childElementCount === 0;
  }

  restart(filters) {
    this.#filters = filters;
    this.#generation++;
    this.#cursor = null;
    this.setFollowing(true);
  }

  setPaused(paused) {
    this.paused = paused;
    this.#generation++;
    this.#changed();
  }

  setFollowing(following) {
    this.following = following;
    if (following) this.#scrollTo(log.scrollHeight);
    this.#changed();
  }

  async refresh() {
    const generation = this.#generation;
    const fresh = this.#cursor === null;
    const jumps = fresh || (this.following && !this.paused);
    const hasRoom = rows.childElementCount < MOST_ROWS || distanceToEnd() < NEAR_PIXELS;
    const answer = await get('records', {
      ...this.#filters,
      after: this.#cursor ?? 0,
      limit: jumps || (!this.paused && hasRoom) ? PAGE : 0,
      from: jumps ? 'newest' : 'oldest',
    });
    if (generation !== this.#generation || (jumps && !fresh && !this.following)) return;
    // A collector that was restarted numbers its records from the start again.
    if (!fresh && answer.run !== this.#run) {
      this.restart(this.#filters);
      return;
    }
    this.#run = answer.run;

    if (jumps) {
      this.#jump(answer, fresh);
    } else if (answer.records.length) {
      this.#append(answer);
    }
    this.#waiting = jumps ? 0 : answer.omitted;
    byId('newer').hidden = this.#waiting === 0;
    setText(byId('newer'), `\u2193 ${exact(this.#waiting)} newer`);
    byId('start').hidden = this.#hasOlder || rows.childElementCount < PAGE;
    this.#changed();
  }

  #build(records) {
    return records.map((record) => row(record, this.#filters.text, this.#filterBy));
  }

  #jump(answer, fresh) {
    if (fresh || answer.omitted > 0) {
      rows.replaceChildren();
      this.#generation++;
      this.#hasOlder = answer.omitted > 0;
    }
    rows.append(...this.#build(answer.records));
    this.#trimTop(ROWS_WHILE_FOLLOWING);
    this.#cursor = answer.last;
    this.#scrollTo(log.scrollHeight);
  }

  /** Adds to the end without moving what is being read. */
  #append(answer) {
    const nodes = this.#build(answer.records);
    if (answer.missed > 0) nodes[0].dataset.gap = 'Some records left the history before they were shown';
    rows.append(...nodes);
    this.#cursor = answer.omitted > 0 ? nodes.at(-1).seq : answer.last;
    if (distanceToEnd() < log.scrollTop) this.#keepingPlace(() => this.#trimTop(MOST_ROWS));
  }

  #trimTop(keep) {
    for (let extra = rows.childElementCount - keep; extra > 0; extra--) {
      rows.firstElementChild.remove();
      this.#hasOlder = true;
    }
  }

  async #loadOlder() {
    const generation = this.#generation;
    const first = rows.firstElementChild;
    const answer = await get('records', { ...this.#filters, before: first.seq, limit: PAGE });
    if (generation !== this.#generation || first !== rows.firstElementChild) return;
    this.#hasOlder = answer.omitted > 0;
    this.#keepingPlace(() => {
      rows.prepend(...this.#build(answer.records));
      byId('start').hidden = this.#hasOlder;
    });
    while (rows.childElementCount > MOST_ROWS) {
      rows.lastElementChild.remove();
      this.#cursor = rows.lastElementChild.seq;
      this.#generation++;
    }
  }

  #keepingPlace(changeAbove) {
    const fromEnd = log.scrollHeight - log.scrollTop;
    changeAbove();
    this.#scrollTo(log.scrollHeight - fromEnd);
  }

  #scrollTo(top) {
    log.scrollTop = top;
    this.#lastTop = log.scrollTop;
  }

  #scrolled() {
    const moved = log.scrollTop - this.#lastTop;
    this.#lastTop = log.scrollTop;
    const atEnd = distanceToEnd() < 4;
    if (moved < 0 && !atEnd) this.setFollowing(false);
    if (moved > 0 && atEnd && this.#waiting === 0) this.setFollowing(true);
    if (log.scrollTop < NEAR_PIXELS && this.#hasOlder && !this.#loadingOlder && rows.firstElementChild) {
      this.#loadingOlder = true;
      // A failure shows in the header, and the next scroll tries again.
      this.#loadOlder().catch(() => {}).finally(() => { this.#loadingOlder = false; });
    }
  }
}
