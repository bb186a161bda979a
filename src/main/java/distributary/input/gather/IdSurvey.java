package distributary.input.gather;

import distributary.input.table.InputTable;
import distributary.input.table.PointZero;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.Lookalikes;
import distributary.spark.Wire;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** What the ids of the whole portfolio show, and those of no one file can. */
public final class IdSurvey implements Serializable {
  private static final int MOST_STRAYS = 10_000;

  private final NavigableSet<String> strays = new TreeSet<>();

  /** The networks that only sales name. */
  private final NavigableSet<String> onlySold = new TreeSet<>();

  /** Those that only products names. */
  private final NavigableSet<String> onlyListed = new TreeSet<>();

  private long onlySoldCount;
  private boolean decimalIds;

  void noteOnlySold(String networkId) {

    onlySoldCount++;
    keep(onlySold, networkId);
  }

  void noteOnlyListed(String networkId) {
    keep(onlyListed, networkId);
  }

  void note(String networkId, RowSummary rows) {
    decimalIds |=
        PointZero.ends(networkId) || (rows.plantId() != null && PointZero.ends(rows.plantId()));
    if (rows.nodes() == 0) keep(strays, networkId);
  }

  private static void keep(NavigableSet<String> ids, String networkId) {
    ids.add(networkId);
    if (ids.size() > MOST_STRAYS) ids.pollLast();
  }

  void addAll(IdSurvey other) {
    decimalIds |= other.decimalIds;
    other.strays.forEach(id -> keep(strays, id));
    other.onlySold.forEach(id -> keep(onlySold, id));
    onlySoldCount += other.onlySoldCount;
    other.onlyListed.forEach(id -> keep(onlyListed, id));
  }

  /**
   * Whether some table has kept an id such as 1.0, which it does only beside ids that are no whole
   * numbers.
   */
  public boolean hasDecimalIds() {
    return decimalIds;
  }

  /**
   * For each network without nodes that looks like one with nodes, the error that says so. It takes
   * a Spark job if there is any. Sales may be of products that have ended, so those get warnings in
   * the notes.
   */
  public List<Tuple2<String, Parcel>> nameLookalikes(
      JavaRDD<Tuple2<String, Parcel>> parcels, Findings notes) {
    if (strays.isEmpty() && onlySold.isEmpty() && onlyListed.isEmpty()) return List.of();
    Set<String> wanted =
        Stream.of(strays, onlySold, onlyListed)
            .flatMap(Set::stream)
            .map(Lookalikes::key)
            .collect(Collectors.toSet());
    Lookalikes known =
        new Lookalikes(
            Wire.collect(
                parcels
                    .filter(
                        parcel ->
                            parcel._2().rows() != null
                                && parcel._2().rows().table() == InputTable.NODES
                                && wanted.contains(Lookalikes.key(parcel._1())))
                    .map(Tuple2::_1)));
    List<Tuple2<String, Parcel>> errors = new ArrayList<>();
    for (String stray : strays) {
      if (known.hint(stray).isEmpty()) continue;
      Findings findings = new Findings();
      findings.add(
          Code.NO_NODES,
          "nodes",
          "The network has no row in nodes.%s Spell it alike in every table."
              .formatted(known.hint(stray)));
      errors.add(new Tuple2<>(stray, Parcel.ofFile(findings, null)));
    }
    warnOfOnlySold(known, notes);
    for (String id : onlyListed) {
      if (!known.hint(id).isEmpty())
        notes.add(
            Code.UNUSED_ROWS,
            "products",
            "The row of products for '%s' is left out, with any size or shelf life, as nodes has no such network.%s Spell it alike in every table."
                .formatted(id, known.hint(id)));
    }
    return errors;
  }

  private void warnOfOnlySold(Lookalikes known, Findings notes) {
    List<String> misspelt = onlySold.stream().filter(id -> !known.hint(id).isEmpty()).toList();
    if (!misspelt.isEmpty())
      notes.add(
          Code.UNUSED_ROWS,
          "sales",
          "The sales of '%s' are left out, as nodes has no such network.%s Spell it alike in every table. Ids of this kind: %s."
              .formatted(misspelt.get(0), known.hint(misspelt.get(0)), misspelt.size()));
    onlySold.stream()
        .filter(id -> known.hint(id).isEmpty())
        .findFirst()
        .ifPresent(
            id ->
                notes.add(
                    Code.UNUSED_ROWS,
                    "sales",
                    "The sales of '%s' are left out, as nodes has no such network. If it is still sold, add it there or correct the id. Ids of this kind: %s."
                        .formatted(id, onlySoldCount - misspelt.size())));
  }
}
