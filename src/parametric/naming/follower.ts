import type { Match } from '../../gmap/apply/match.js';
import type { OrbitType } from '../../gmap/map/orbit-type.js';
import type { Mark } from '../history.js';
import type { Body } from './body.js';
import type { Finder, Guide, Outcome, Passage } from './guide.js';
import { predates } from './history-record.js';
import type { Plan, Quest } from './plan.js';
import { Track } from './track.js';
import { readingOf } from './transit.js';
import { Watchers } from './watchers.js';

/**
 * Grows the matching trees of the names in use while a history is replayed. A track works only at
 * the steps of its id, and at steps that touch its orbit although its name knows nothing of that.
 */
export class Follower implements Guide {
  private readonly plan: Plan;
  /** By quest. */
  private readonly tracks: Track[][];
  /** By position. */
  private readonly waiting: Track[][];
  private readonly watchers = new Map<Body, Watchers>();
  /** The orbit types that some track stands for at some time. */
  private types: OrbitType[] | undefined;
  /** The tracks that the present application scatters, with the orbit type of each. */
  private readonly scattered = new Map<Track, OrbitType>();

  constructor(plan: Plan) {
    this.plan = plan;
    this.waiting = plan.hooks.map(() => []);
    this.tracks = plan.quests.map((quest) =>
      quest.records.map((record) => new Track(quest, record)),
    );
    for (const tracks of this.tracks) for (const track of tracks) this.moveOn(track);
  }

  tracksOf(quest: Quest): Track[] {
    return this.tracks[quest.index];
  }

  /** One dart for each orbit of a body that a name matches: the union over its ids. */
  matches(quest: Quest, body: Body): number[] {
    const darts: number[] = [];
    const { store } = body.map;
    for (const track of this.tracksOf(quest)) {
      if (track.body !== body) continue;
      for (const dart of track.darts) if (store.has(dart)) darts.push(dart);
    }
    return darts.length > 1 ? store.onePerOrbit(darts, quest.type) : darts;
  }

  beginStep(position: number, body: Body | undefined): number[][] {
    for (const track of this.waiting[position]) {
      const { spread } = track.legs[track.next];
      if (spread !== undefined) track.spreadOver(spread);
    }
    return this.plan.hooks[position].map((quest) => (body ? this.matches(quest, body) : []));
  }

  beforeRewrite(position: number, body: Body, match: Match): void {
    for (const track of this.waiting[position]) track.gather(body, match);
    const watchers = this.watchers.get(body);
    const { writes, deleted } = match.scheme;
    if (!watchers || writes.length + deleted.length === 0) return;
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
    for (const track of this.waiting[position]) {
      const { entry, type } = track.legs[track.next];
      const { darts } = track;
      track.arrive(applied);
      if (entry.mark && !predates(entry.mark, type)) track.darts = [];
      if (track.darts[0] !== darts[0] || track.darts.length > 1) this.watch(track);
      this.moveOn(track);
    }
    return true;
  }

  /** Takes every track in the operands of a boolean into its result. */
  passBoolean(position: number, passage: Passage): void {
    const faces = this.plan.faces.get(position);
    const find: Finder = (name, body) => this.matches(faces?.get(name) as Quest, body);
    const marked = new Set(this.waiting[position]);
    for (const track of this.tracks.flat()) {
      if (track.quest.deadline <= position) continue;
      if (marked.has(track)) this.passMark(track, passage, find);
      else if (passage.operands.includes(track.body as Body)) this.carry(track, position, passage);
    }
  }

  private passMark(track: Track, passage: Passage, find: Finder): void {
    const { entry, type } = track.legs[track.next];
    const mark = entry.mark as Mark;
    this.enter(track, passage.result, passage.locate(mark, type, find), type);
    const { length } = track.darts;
    if (length !== 1)
      track.note(`step ${entry.step} ${length > 1 ? 'split it' : 'leaves nothing of it'}`);
    else if (mark.bounds) {
      const isWhole = passage.countPieces(mark, find) === 1;
      const how = isWhole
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
    if (!track.body) return;
    let watchers = this.watchers.get(track.body);
    if (!watchers) {
      watchers = new Watchers();
      this.watchers.set(track.body, watchers);
    }
    watchers.add(track);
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
    for (const type of this.typesInUse()) {
      if (!readingOf(match.scheme, type).scatters) continue;
      const touched = store.startWalk();
      for (let k = 0; k < match.table.size; k++)
        store.addOrbit(touched, match.table.items[k], type);
      const visitor = (track: Track) => {
        if (track.typeBefore(position) === type && track.isNews(key, position))
          this.meet(track, position, match);
      };
      for (let k = 0; k < touched.size; k++) watchers.visit(touched.items[k], position, visitor);
    }
  }

  private typesInUse(): OrbitType[] {
    if (this.types) return this.types;
    const types = new Set<OrbitType>();
    for (const { records } of this.plan.quests)
      for (const { legs } of records) for (const leg of legs) types.add(leg.type);
    this.types = [...types];
    return this.types;
  }
}
