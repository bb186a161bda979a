package distributary.safety;

/**
 * The service of a store whose customers wait, and which can order any quantity in every period.
 * Its stock closes at its target, less the errors of its lead time and of one more period, and less
 * what its supplier could not send.
 */
record Newsvendor(Site site, Lack unsent) implements Service.Estimate {
  /** Slower movers than this have too few outcomes for a smooth curve. */
  private static final double LEAST_WHOLE_DEMAND = 3;

  static boolean suits(Site site) {
    return !site.node.losesSales()
        && site.lot() == 0
        && site.orderCost == 0
        && !(site.whole && site.demand < LEAST_WHOLE_DEMAND);
  }

  @Override
  public Service at(double factor) {
    Lack onArrival = site.periodError.over(site.node.leadTime()).plus(unsent);
    Lack atClose = onArrival.plus(site.periodError);
    double target = site.allowed(factor * site.periodError.over(site.node.leadTime() + 1).sd());
    double backlog = atClose.beyond(target);
    double late = backlog - onArrival.beyond(target + site.demand);
    return new Service(
        site.holdingCost() * (target - atClose.mean() + backlog) + site.shortageCost() * backlog,
        Math.max(0, Math.min(1 - late / site.demand, 1)));
  }
}
