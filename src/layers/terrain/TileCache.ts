import {getUid} from 'ol/util.js';
import {keyOf, visitTiles, type Area, type TileAddress, type TileLevel} from '../../algorithms/terrain/tiles.js';

export interface TileCacheOptions {
  pyramid: TileLevel[];
  /** Resolves to `undefined` if there is no such tile. */
  load(tile: TileAddress, signal: AbortSignal): Promise<Float32Array | undefined>;
  /** The most tiles to keep, unless more are in use. */
  size: number;
  /** Milliseconds with no answer at all, after which the requests in hand have failed. */
  timeout: number;
  /** Called when there is more to show. */
  onChange(): void;
  onFailure(tile: TileAddress, error: Error): void;
}

/** What one user needs. */
interface Demand {
  user: WeakRef<object>;
  areas: Area[];
  /** When it began to wait, while some of its tiles have yet to come. */
  since?: number;
  onComplete?: () => void;
}

/** Requests at one time. There are fewer until a tile has come, which may show that another level suits. */
const MAX_REQUESTS = {first: 4, later: 16};
/** Milliseconds between drafts, and before the first. */
const DRAFT_TIME = 500;

/** Fetches the tiles that its users need, cancels those that they no longer do, and keeps the last used. */
export class TileCache {
  /** Goes up whenever `onChange` is called. */
  version = 0;
  /** Whether any tile has had heights. */
  hasFound = false;
  /** In order of last use. */
  private readonly tiles = new Map<string, Float32Array | 'missing' | 'failed'>();
  private readonly requests = new Map<string, {tile: TileAddress; controller: AbortController}>();
  private readonly demands = new Map<string, Demand>();
  /** Whether the next tick has something to tell. */
  private hasNews = false;
  private ticker?: ReturnType<typeof setInterval>;
  private lastAnswer = 0;
  /** Whether requests have timed out since the last answer. */
  private hasStalled = false;
  private isClosed = false;

  constructor(private readonly options: TileCacheOptions) {}

  get isLoading(): boolean {
    return this.requests.size > 0;
  }

  get failures(): number {
    return [...this.tiles.values()].filter((tile) => tile === 'failed').length;
  }

  /** A tile's heights, if they are in hand. */
  get(key: string): Float32Array | undefined {
    const tile = this.tiles.get(key);
    return typeof tile === 'string' ? undefined : tile;
  }

  /** Replaces what a user needs. Returns whether all of it has come, or is known not to be coming. */
  want(user: object, areas: Area[]): boolean {
    // An id is the same through a `Proxy`, and keeps nothing alive.
    const demand = {user: new WeakRef(user), areas, since: this.demands.get(getUid(user))?.since};
    this.demands.set(getUid(user), demand);
    this.update();
    return demand.since === undefined;
  }

  /** Fetches some areas, and uses them while they are all in hand. */
  async withAll<Result>(areas: Area[], use: () => Result): Promise<Result> {
    const user = {};
    await new Promise<void>((onComplete) => {
      this.demands.set(getUid(user), {user: new WeakRef(user), areas, since: 0, onComplete});
      this.update();
    });
    try {
      if (this.isClosed) throw new DOMException('The tiles were replaced while they were awaited', 'AbortError');
      return use();
    } finally {
      this.release(user);
    }
  }

  /** Whether a user has waited long enough to draw what there is. If not, `onChange` is called when it has. */
  isDraftDue(user: object): boolean {
    const isDue = performance.now() - (this.demands.get(getUid(user))?.since ?? 0) >= DRAFT_TIME;
    if (!isDue) this.hasNews = true;
    return isDue;
  }

  release(user: object): void {
    const wasWaiting = this.demands.get(getUid(user))?.since !== undefined;
    this.demands.delete(getUid(user));
    this.update();
    if (wasWaiting) this.announce();
  }

  /** Forgets the tiles that failed or were missing, and asks again for those that are needed. */
  retry(): void {
    for (const [key, tile] of this.tiles) if (typeof tile === 'string') this.tiles.delete(key);
    this.hasStalled = false;
    this.update();
  }

  /** Cancels everything, for good. */
  close(): void {
    this.isClosed = true;
    this.tiles.clear();
    for (const {onComplete} of this.demands.values()) onComplete?.();
    this.update();
  }

  /** Brings the requests into line with the demands. Returns whether that has ended some user's wait. */
  private update(): boolean {
    const {tiles, requests} = this;
    const wanted = new Map<string, TileAddress>();
    let hasEndedWait = false;
    for (const [id, demand] of this.demands) {
      if (this.isClosed || !demand.user.deref()) this.demands.delete(id);
      else if (!this.collect(demand.areas, wanted)) demand.since ??= performance.now();
      else if (demand.since !== undefined) {
        demand.since = undefined;
        demand.onComplete?.();
        hasEndedWait = true;
      }
    }
    for (const [key, {controller}] of requests) {
      if (wanted.has(key)) continue;
      requests.delete(key);
      controller.abort();
    }
    for (const [key, tile] of wanted) {
      if (requests.size >= MAX_REQUESTS[this.hasFound ? 'later' : 'first']) break;
      if (!tiles.has(key) && !requests.has(key)) this.request(tile);
    }
    for (const key of tiles.keys()) {
      if (tiles.size <= this.options.size) break;
      if (!wanted.has(key)) tiles.delete(key);
    }
    if (!this.isLoading || !this.ticker) this.resetTicker();
    return hasEndedWait;
  }

  /** Adds the tiles of some areas to a list, with the parents of those that are not coming. Returns whether none is awaited. */
  private collect(areas: Area[], wanted: Map<string, TileAddress>): boolean {
    let isComplete = true;
    visitTiles(this.options.pyramid, areas, (address) => {
      const key = keyOf(address);
      const tile = this.tiles.get(key);
      wanted.set(key, address);
      if (!tile) isComplete = false;
      else if (this.tiles.delete(key)) this.tiles.set(key, tile);
      return typeof tile === 'string';
    });
    return isComplete;
  }

  private request(tile: TileAddress): void {
    const key = keyOf(tile);
    const controller = new AbortController();
    this.requests.set(key, {tile, controller});
    const finish = (outcome: Float32Array | 'missing' | Error): void => {
      if (controller.signal.aborted) return;
      this.requests.delete(key);
      this.tiles.set(key, outcome instanceof Error ? 'failed' : outcome);
      this.hasFound ||= outcome instanceof Float32Array;
      this.hasNews = true;
      this.hasStalled = false;
      this.lastAnswer = performance.now();
      const hasEndedWait = this.update();
      if (outcome instanceof Error) this.options.onFailure(tile, outcome);
      if (hasEndedWait) this.announce();
    };
    this.options.load(tile, controller.signal).then(
      (heights) => finish(heights ?? 'missing'),
      (error: unknown) => finish(error instanceof Error ? error : new Error(String(error))),
    );
  }

  private resetTicker(): void {
    clearInterval(this.ticker);
    this.lastAnswer = performance.now();
    this.ticker = this.isLoading
      ? setInterval(() => this.tick(), Math.min(DRAFT_TIME, this.options.timeout))
      : undefined;
  }

  private tick(): void {
    if (performance.now() - this.lastAnswer >= this.options.timeout) this.giveUp();
    if (this.hasNews) this.announce();
  }

  /** Fails the requests in hand. The second time running, the server is taken for dead, and all that is needed fails. */
  private giveUp(): void {
    const [{tile}] = this.requests.values();
    for (const [key, {controller}] of this.requests) {
      this.tiles.set(key, 'failed');
      controller.abort();
    }
    this.requests.clear();
    const areas = this.hasStalled ? [...this.demands.values()].flatMap((demand) => demand.areas) : [];
    visitTiles(this.options.pyramid, areas, (address) => {
      if (!this.tiles.has(keyOf(address))) this.tiles.set(keyOf(address), 'failed');
      return !this.get(keyOf(address));
    });
    this.hasStalled = true;
    this.hasNews = true;
    this.update();
    this.resetTicker();
    this.options.onFailure(tile, new Error(`there was no answer for ${this.options.timeout / 1000} s`));
  }

  private announce(): void {
    this.hasNews = false;
    this.version++;
    this.options.onChange();
  }
}
