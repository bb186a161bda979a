package distributary.answers.compare;

import distributary.output.read.Top;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** All that the driver learns of a comparison: counts, and the head of each list. */
final class Changes implements Serializable {
  /** A list's length, and its first rows. */
  static final class Tally<T extends Comparable<T>> implements Serializable {
    private final Top<T> first;
    private long count;

    private Tally(int top) {
      first = new Top<>(top);
    }

    private void add(T row) {
      count++;
      first.add(row);
    }

    private void addAll(Tally<T> other) {
      count += other.count;
      first.addAll(other.first);
    }

    long count() {
      return count;
    }

    List<T> first() {
      return first.list();
    }
  }

  /** How many periods each side plans for a network. */
  record Horizons(int before, int after) implements Comparable<Horizons>, Serializable {
    @Override
    public int compareTo(Horizons other) {
      return before != other.before
          ? Integer.compare(before, other.before)
          : Integer.compare(after, other.after);
    }
  }

  /**
   * Figures that compare across horizons, summed over networks.
   *
   * @param meanStock NaN for a run of a release that kept none
   */
  record Rates(double costPerPeriod, double meanStock) implements Serializable {
    static final Rates NONE = new Rates(0, 0);

    Rates plus(Rates other) {
      return new Rates(costPerPeriod + other.costPerPeriod, meanStock + other.meanStock);
    }
  }

  final Tally<NetworkChange> moved;
  final Tally<NetworkChange> added;
  final Tally<NetworkChange> gone;
  final Tally<OrderChange> orders;

  /** How many networks each input changed for. */
  final Map<String, Long> inputs = new TreeMap<>();

  /** How many of the networks on both sides have each pair of horizons. */
  final Map<Horizons, Long> horizons = new TreeMap<>();

  /** Of the networks on both sides. */
  double costChange;

  int lastShared;
  Rates before = Rates.NONE;
  Rates after = Rates.NONE;

  Changes(int top) {
    moved = new Tally<>(top);
    added = new Tally<>(top);
    gone = new Tally<>(top);
    orders = new Tally<>(top);
  }

  void add(NetworkPair pair, int periods) {
    before = before.plus(pair.rates(false));
    after = after.plus(pair.rates(true));
    NetworkChange network = pair.change();
    Double change = network.costChange();
    if (change == null) {
      (network.costBefore() == null ? added : gone).add(network);
      return;
    }
    if (change != 0) moved.add(network);
    costChange += change;
    horizons.merge(new Horizons(network.horizonBefore(), network.horizonAfter()), 1L, Long::sum);
    if (network.inputs() != null)
      network.inputs().forEach(input -> inputs.merge(input, 1L, Long::sum));
    lastShared = Math.max(lastShared, pair.lastShared());
    pair.changedOrders(periods).forEach(orders::add);
  }

  Changes addAll(Changes other) {
    moved.addAll(other.moved);
    added.addAll(other.added);
    gone.addAll(other.gone);
    orders.addAll(other.orders);
    other.inputs.forEach((input, count) -> inputs.merge(input, count, Long::sum));
    other.horizons.forEach((pair, count) -> horizons.merge(pair, count, Long::sum));
    costChange += other.costChange;
    before = before.plus(other.before);
    after = after.plus(other.after);
    lastShared = Math.max(lastShared, other.lastShared);
    return this;
  }
}
