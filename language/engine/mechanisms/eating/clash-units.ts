import { NOTHING } from '../../model/problem.js';
import type { Stocks } from './stocks.js';

/** Each agent may eat one unit from the objects of a clash. That unit is a stock of her own, made when she begins. */
export class ClashUnits {
  private readonly stockOf = new Map<number, number>();
  private readonly agentOf = new Map<number, number>();
  private readonly usedUp = new Set<number | undefined>();

  constructor(
    private readonly stocks: Stocks,
    private readonly clashOf: Int32Array,
  ) {}

  isUsedUp(agent: number, object: number): boolean {
    return this.clashOf[object] !== NOTHING && this.usedUp.has(this.stockOf.get(this.key(agent, object)));
  }

  drain(agent: number, object: number, change: number): void {
    if (this.clashOf[object] === NOTHING) return;
    const key = this.key(agent, object);
    if (!this.stockOf.has(key)) {
      this.stockOf.set(key, this.stocks.add(1));
      this.agentOf.set(this.stockOf.get(key)!, agent);
    }
    this.stocks.drain(this.stockOf.get(key)!, change);
  }

  /** If the stock that has run out is one of these, the agent whose it was. */
  useUp(stock: number): number | undefined {
    const agent = this.agentOf.get(stock);
    if (agent !== undefined) this.usedUp.add(stock);
    return agent;
  }

  private key(agent: number, object: number): number {
    return agent * this.clashOf.length + this.clashOf[object];
  }
}
