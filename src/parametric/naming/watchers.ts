import { grown } from '../../base/arrays.js';
import type { Track } from './track.js';

const END = 0;

/** The tracks that rest on each dart of a body, so that a step meets only those that it touches. */
export class Watchers {
  /** Linked lists. An entry goes stale when its track moves on, and is dropped when next met. */
  private first = new Int32Array(0);
  private next = new Int32Array(64);
  private readonly tracks: (Track | undefined)[] = [undefined];

  add(track: Track): void {
    for (const dart of track.darts) {
      const entry = this.tracks.push(track) - 1;
      if (dart >= this.first.length) this.first = grown(this.first, 2 * dart + 2);
      if (entry === this.next.length) this.next = grown(this.next, 4 * entry);
      this.next[entry] = this.first[dart];
      this.first[dart] = entry;
    }
  }

  /** Visits the tracks on a dart whose names are still to be used after a position. */
  visit(dart: number, position: number, visitor: (track: Track) => void): void {
    if (dart >= this.first.length) return;
    for (let entry = this.first[dart], previous = END; entry !== END; entry = this.next[entry]) {
      const track = this.tracks[entry] as Track;
      if (track.quest.deadline > position && track.darts.includes(dart)) {
        visitor(track);
        previous = entry;
      } else if (previous === END) this.first[dart] = this.next[entry];
      else this.next[previous] = this.next[entry];
    }
  }
}
