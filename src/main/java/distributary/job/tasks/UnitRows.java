package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.input.gather.NetworkRows;
import distributary.input.gather.Parcel;
import distributary.input.scenario.Scenario;
import distributary.model.Finding;
import distributary.output.UnitTally;
import distributary.planner.shared.BatchShares;
import distributary.planner.unit.PackedResult;
import distributary.planner.unit.UnitResult;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a {@link Unit}: one network, all of a small group, or one batch of a large one.
 *
 * @param networks by id
 * @param base null until the base scenario is planned
 */
record UnitRows(
    @Nullable Group group, int batch, List<NetworkRows> networks, @Nullable Base base, Ahead ahead)
    implements Serializable {
  /**
   * What the base scenario made of the unit, kept for the other scenarios. The lists are by
   * network.
   *
   * @param millis the time of solving, for each network
   * @param play null unless it was simulated
   */
  record Base(
      List<List<Finding>> findings,
      List<@Nullable PackedResult> results,
      UnitResult.@Nullable OfGroup group,
      double millis,
      UnitPlay.@Nullable Result play)
      implements Serializable {
    /** The same plans, once all that their group takes is known. */
    Base within(double[] load) {
      UnitResult.OfGroup own = requireNonNull(group);
      return new Base(
          findings,
          results,
          new UnitResult.OfGroup(own.lowerBound(), own.capacityValues(), own.used(), load),
          millis,
          play);
    }
  }

  /**
   * What has been settled for the unit beforehand.
   *
   * @param shares only in a simulation of a large group are they less than all
   * @param laterPaths by scenario, the figures of all paths but the first, if they have been played
   * @param settled by scenario, the plans of a batch whose group has routes or warehouses
   */
  record Ahead(BatchShares shares, Map<String, UnitTally> laterPaths, Map<String, Base> settled)
      implements Serializable {
    static final Ahead NOTHING = new Ahead(BatchShares.ALL, Map.of(), Map.of());
  }

  static UnitRows alone(NetworkRows rows) {
    return new UnitRows(null, 0, List.of(rows), null, Ahead.NOTHING);
  }

  /** Rows of no network, and lines of totals, pass through the tasks too. */
  long networkCount() {
    return networks.stream()
        .filter(rows -> !rows.networkId().equals(Parcel.NO_NETWORK))
        .filter(rows -> !rows.summary().isTotal(rows.networkId()))
        .count();
  }

  boolean isBatch() {
    return group != null && group.batches() > 1;
  }

  UnitRows with(Base planned) {
    return new UnitRows(group, batch, networks, planned, ahead);
  }

  UnitRows with(Ahead settled) {
    return new UnitRows(group, batch, networks, base, settled);
  }

  UnitRows with(Scenario scenario, Base plans) {
    Map<String, Base> all = new HashMap<>(ahead.settled);
    all.put(scenario.id(), plans);
    return with(new Ahead(ahead.shares, ahead.laterPaths, all));
  }

  /** No two units have the same. */
  String key() {
    return networks.get(0).networkId();
  }

  UnitRows with(List<NetworkRows> members) {
    return new UnitRows(
        group,
        batch,
        members.stream().sorted(Comparator.comparing(NetworkRows::networkId)).toList(),
        null,
        ahead);
  }
}
