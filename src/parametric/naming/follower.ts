import type { Match } from '../../gmap/apply/match.js';
import { type OrbitType, typeOf } from '../../gmap/map/orbit-type.js';
import type { Mark } from '../history.js';
import type { Body } from './body.js';
import type { Finder, Guide, Outcome, Passage } from './guide.js';
import { type Leg, predates } from './history-record.js';
import { facesDeadline, type Plan, type Quest } from './plan.js';
import { Sleepers } from './sleepers.js';
import { Track } from './track.js';
import { readingOf } from './transit.js';
import { Watchers } from './watchers.js';

/**
 * Grows the matching trees of the names in use while a history is replayed. A track works only at
 * the steps of its id, and at steps that touch its orbit although its name knows nothing of that.
 * An id gets its track only once an edit reaches it. Until then it is one of the `Sleepers`.
 */
export class Follower implements Guide {
  private readonly plan: Plan;
  private readonly sleepers: Sleepers;
  /** By id, for those that are awake. */
  private readonly tracks: (Track | undefined)[];
  /** By position. */
  private readonly waiting: Track[][];
  private readonly watchers = new Map<Body, Watchers>();
  /** The tracks that the present application scatters, with the orbit type of each. */
  private readonly scattered = new Map<Track, OrbitType>();

  /** Ids cannot sleep through a boolean. */
  constructor(plan: Plan, maySleep = !plan.order.hasBoolean) {
    this.plan = plan;
    this.waiting = plan.hooks.map(() => []);
    this.tracks = new Array(plan.ids.length);
    this.sleepers = new Sleepers(plan, (id, body, dart, due) => this.wake(id, body, dart, due));
    for (let id = 0; id < plan.ids.length; id++) {
      if (!(maySleep && this.sleepers.admit(id))) this.wake(id);
    }
  }

  /** The track of an id, unless it slept to the end. */
  trackOf(id: number): Track | undefined {
    return this.tracks[id];
  }

  beginStep(position: number, body: Body | undefined): number[][] {
    for (const track of this.waiting[position]) {
      const { spread } = track.legs[track.next];
      if (spread !== undefined) track.spreadOver(spread);
    }
    const matches = this.plan.hooks[position].map((quest) => this.matches(quest, body));
    for (const darts of matches) if (darts.length !== 1) this.sleepers.wakeDue(position);
    return matches;
  }

  beforeRewrite(position: number, body: Body, match: Match): void {
    this.sleepers.pass(position, body, match);
    for (const track of this.waiting[position]) track.gather(body, match);
    const { writes, deleted } = match.scheme;
    if (writes.length + deleted.length === 0) return;
    const watchers = this.watchersOf(body);
    const { items, size } = match.table;
    const visitor = (track: Track) => this.meet(track, position, match);
    for (let k = 0; k < size; k++) watchers.visit(items[k], position, visitor);
    if (this.plan.suspects[position]) this.meetBystanders(position, body, match, watchers);
    for (const [track, type] of this.scattered) track.spreadOver(type);
  }

  afterRewrite(position: number): void {
    for (const track of this.waiting[position]) {
      if (!track.isDueAgain()) continue;
      track.arrive(true);
      track.next++;
      this.watch(track);
    }
    if (this.scattered.size === 0) return;
    const { key } = this.plan.order.steps[position];
    for (const [track, type] of this.scattered) {
      track.thin(type);
      const parts = track.darts.length;
      if (parts !== 1) track.note(parts === 0 ? `step ${key} deleted it` : `step ${key} split it`);
      this.watch(track);
    }
    this.scattered.clear();
  }

  endStep(position: number, { applications }: Outcome): boolean {
    const applied = applications > 0;
    if (applied && !this.plan.order.schemes[position]) return true; // passBoolean has done it.
    this.sleepers.wakeDue(position);
    for (const track of this.waiting[position]) {
      const { entry, type, isLate } = track.legs[track.next];
      const { darts } = track;
      if (!isLate) track.arrive(applied);
      if (!isLate && entry.mark && !predates(entry.mark, type)) track.darts = [];
      if (track.darts[0] !== darts[0] || track.darts.length > 1) this.watch(track);
      this.moveOn(track);
    }
    return true;
  }

  /** Takes every track in the operands of a boolean into its result. */
  passBoolean(position: number, passage: Passage): void {
    const marked = new Set(this.waiting[position]);
    const pending = new Set(
      (this.tracks as Track[]).filter(({ quest }) => quest.deadline > position),
    );
    const pass = (track: Track): void => {
      if (!pending.delete(track)) return;
      if (marked.has(track)) this.passMark(track, passage, finder(track.legs[track.next]));
      else if (passage.operands.includes(track.body as Body)) this.carry(track, position, passage);
    };
    const finder =
      (leg: Leg): Finder =>
      (name, body) => {
        const quest = this.plan.faces.get(facesDeadline(leg))?.get(name) as Quest;
        for (const k of name.ids.keys()) pass(this.tracks[quest.firstId + k] as Track);
        return this.matches(quest, body);
      };
    for (const track of pending) pass(track);
  }

  /** One dart for each orbit of a body that a name matches: the union over its ids. */
  private matches({ name, type, firstId }: Quest, body: Body | undefined): number[] {
    const darts: number[] = [];
    for (let id = firstId; id < firstId + name.ids.length; id++) {
      const track = this.tracks[id];
      if (!track) {
        const dart = this.sleepers.dartIn(body, id);
        if (dart >= 0) darts.push(dart);
      } else if (track.body === body) for (const dart of track.liveDarts()) darts.push(dart);
    }
    return body && darts.length > 1 ? body.map.store.onePerOrbit(darts, type) : darts;
  }

  private wake(id: number, body?: Body, dart = -1, due = 0): void {
    const track = new Track(this.plan.questOf[id], this.plan.recordOf(id));
    this.tracks[id] = track;
    if (body) track.resume(body, dart, due);
    this.watch(track);
    this.moveOn(track);
  }

  private passMark(track: Track, passage: Passage, find: Finder): void {
    const { entry, type, isLate } = track.legs[track.next];
    const mark = entry.mark as Mark;
    if (isLate) track.forgetNotes();
    const { darts, pieces, isByPlace } = passage.locate(mark, type, find);
    this.enter(track, passage.result, darts, type);
    const { length } = track.darts;
    if (length !== 1)
      track.note(`step ${entry.step} ${length > 1 ? 'split it' : 'leaves nothing of it'}`);
    else if (isByPlace)
      track.note(`step ${entry.step} leaves others with like bounds, and its place tells which`);
    else if (mark.bounds) {
      const how =
        pieces === 1
          ? 'no longer splits its face'
          : 'splits its face, and its bounds tell which piece';
      track.note(`step ${entry.step} ${how}`);
    }
    this.moveOn(track);
  }

  private carry(track: Track, position: number, passage: Passage): void {
    const { key } = this.plan.order.steps[position];
    const type = track.typeBefore(position);
    const before = track.liveDarts();
    const darts = before.flatMap((dart) => passage.carry(track.body as Body, dart, type));
    this.enter(track, passage.result, darts, type);
    if (track.darts.length > before.length) track.note(`step ${key} split it`);
    if (darts.length === 0 && before.length > 0) track.note(`step ${key} leaves nothing of it`);
  }

  private enter(track: Track, body: Body, darts: number[], type: OrbitType): void {
    track.body = body;
    track.darts = darts;
    track.thin(type);
    this.watch(track);
  }

  private moveOn(track: Track): void {
    const position = track.advance();
    if (position >= 0) this.waiting[position].push(track);
  }

  private watch(track: Track): void {
    if (track.body) this.watchersOf(track.body).add(track);
  }

  private watchersOf(body: Body): Watchers {
    let watchers = this.watchers.get(body);
    if (!watchers) {
      watchers = new Watchers();
      this.watchers.set(body, watchers);
    }
    return watchers;
  }

  /** A step that takes a track's own dart, and is not in its id, is news to it. */
  private meet(track: Track, position: number, match: Match): void {
    if (track.mentions(position)) return;
    const type = track.typeBefore(position);
    if (readingOf(match.scheme, type).scatters) this.scattered.set(track, type);
  }

  /** Finds the tracks whose orbits an edited step touches away from their own darts. */
  private meetBystanders(position: number, body: Body, match: Match, watchers: Watchers): void {
    const { store } = body.map;
    const { key } = this.plan.order.steps[position];
    const { scheme, table } = match;
    const leaving = scheme.matched === 1 ? ~typeOf(scheme.labels) : ~0;
    for (const type of this.plan.types) {
      if ((type & leaving) === 0 || !readingOf(scheme, type).scatters) continue;
      const touched = store.startWalk();
      for (let k = 0; k < table.size; k++) store.addOrbit(touched, table.items[k], type);
      const visitor = (track: Track) => {
        if (track.typeBefore(position) === type && track.isNews(key, position))
          this.meet(track, position, match);
      };
      for (let k = 0; k < touched.size; k++) {
        if (table.has(touched.items[k])) continue;
        this.sleepers.wakeSurprised(position, body, touched.items[k]);
        watchers.visit(touched.items[k], position, visitor);
      }
    }
  }
}
