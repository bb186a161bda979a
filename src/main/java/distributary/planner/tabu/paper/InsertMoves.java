package distributary.planner.tabu.paper;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.myopic.JobPart;
import distributary.planner.myopic.MyopicPlanner;
import distributary.planner.tabu.Neighbourhood;
import distributary.planner.tabu.TabuList;
import distributary.planner.tabu.paper.JobSchedule.Transfer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The neighbourhood of Kwon, Baek and Kim (2005): insert a late part into any earlier period or an
 * early part into any later one, push out what then does not fit, and pull later parts into the
 * room left behind. Every such move is tried at every step.
 */
final class InsertMoves implements Neighbourhood {
  private final Network network;
  private final JobSchedule schedule;

  /** Orders that move existing stock, which the paper nets out before it searches. */
  private final long[] stockOrders;

  /** The tabu attribute of each (job, size, from, to) that was ever forbidden. */
  private final Map<Transfer, Integer> attributes = new HashMap<>();

  private long[] bestPlantOrders;
  private double cost;
  private double bestCost;

  InsertMoves(Network network) {
    this.network = network;
    List<JobPart> parts = new ArrayList<>();
    Plan myopic = MyopicPlanner.plan(network, parts);
    schedule = new JobSchedule(network, parts);
    bestPlantOrders = schedule.orders();
    stockOrders = myopic.orders();
    for (int cell = 0; cell < stockOrders.length; cell++)
      stockOrders[cell] -= bestPlantOrders[cell];
    cost = myopic.totalCost();
    bestCost = cost;
  }

  @Override
  public Step move(TabuList tabu) {
    Transfer chosen = null;
    double least = Double.POSITIVE_INFINITY;
    for (int from = 0; from <= schedule.never(); from++) {
      for (int part = 0; part < schedule.parts(from); part++) {
        int job = schedule.job(from, part);
        if (from == schedule.due(job)) continue;
        boolean late = from > schedule.due(job);
        int end = Math.min(late ? from : schedule.never(), schedule.cutoff(job));
        for (int to = late ? 0 : from + 1; to < end; to++) {
          Transfer move = new Transfer(job, schedule.size(from, part), from, to);
          double after = cost + insert(move);
          schedule.undo();
          if (after < least && (isNewBest(after) || !isTabu(move, tabu))) {
            least = after;
            chosen = move;
          }
        }
      }
    }
    if (chosen == null) return Step.NO_MOVE;
    cost += insert(chosen);
    schedule.commit();
    tabu.forbid(
        attributes.computeIfAbsent(
            new Transfer(chosen.job(), chosen.size(), chosen.to(), chosen.from()),
            move -> attributes.size()));
    if (!isNewBest(cost)) return Step.NO_GAIN;
    bestCost = cost;
    bestPlantOrders = schedule.orders();
    return Step.NEW_BEST;
  }

  private boolean isNewBest(double candidate) {
    return candidate < bestCost - 1e-12 * Math.abs(bestCost);
  }

  private boolean isTabu(Transfer move, TabuList tabu) {
    Integer attribute = attributes.get(move);
    return attribute != null && tabu.forbids(attribute);
  }

  /** Tries the move and returns its change in cost, or infinity if none of the part would stay. */
  private double insert(Transfer move) {
    if (!gainsAPlace(move)) return Double.POSITIVE_INFINITY;
    double change = schedule.transfer(move.job(), move.size(), move.from(), move.to());
    change += pushOut(move.to());
    change += pullIn(move);
    return change / (double) network.unitsPerItem();
  }

  private boolean gainsAPlace(Transfer move) {
    if (schedule.room(move.to()) > 0) return true;
    return schedule.parts(move.to()) > 0
        && delayCost(schedule.job(move.to(), cheapestToDelay(move.to())), move.to())
            < delayCost(move.job(), move.to());
  }

  private double pushOut(int first) {
    double change = 0;
    for (int slot = first; schedule.room(slot) < 0; slot++) {
      while (schedule.room(slot) < 0) {
        int part = cheapestToDelay(slot);
        int job = schedule.job(slot, part);
        int next = slot + 1 < schedule.cutoff(job) ? slot + 1 : schedule.never();
        change +=
            schedule.transfer(
                job, Math.min(schedule.size(slot, part), -schedule.room(slot)), slot, next);
      }
    }
    return change;
  }

  private int cheapestToDelay(int slot) {
    int cheapest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int part = 0; part < schedule.parts(slot); part++) {
      double delay = delayCost(schedule.job(slot, part), slot);
      if (delay < least) {
        least = delay;
        cheapest = part;
      }
    }
    return cheapest;
  }

  private double delayCost(int job, int slot) {
    return schedule.unitCost(job, slot + 1) - schedule.unitCost(job, slot);
  }

  private double pullIn(Transfer move) {
    int slot = move.from();
    double change = 0;
    while (slot < schedule.never() && schedule.room(slot) > 0) {
      Transfer best = null;
      double most = 0;
      for (int later = slot + 1; later <= schedule.never(); later++) {
        for (int part = 0; part < schedule.parts(later); part++) {
          int job = schedule.job(later, part);
          if (schedule.due(job) >= later || job == move.job()) continue;
          double fall = schedule.unitCost(job, later) - schedule.unitCost(job, slot);
          if (fall > most) {
            most = fall;
            best =
                new Transfer(
                    job, Math.min(schedule.size(later, part), schedule.room(slot)), later, slot);
          }
        }
      }
      if (best == null) break;
      change += schedule.transfer(best.job(), best.size(), best.from(), best.to());
    }
    return change;
  }

  @Override
  public double bestCost() {
    return bestCost;
  }

  @Override
  public long[] bestOrders() {
    long[] orders = stockOrders.clone();
    for (int cell = 0; cell < orders.length; cell++) orders[cell] += bestPlantOrders[cell];
    return orders;
  }
}
