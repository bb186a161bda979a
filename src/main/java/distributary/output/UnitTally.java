package distributary.output;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The figures of networks that were played together. On a shared plant their luck is not
 * independent, so the spread of their sums is kept too.
 */
public record UnitTally(List<Tally> members, Spread totalCost, Spread fillRate)
    implements Serializable {
  /** Of one path. */
  public static UnitTally of(List<Tally> members) {
    Tally.OfNode all =
        members.stream()
            .map(Tally::whole)
            .reduce(Tally.OfNode.NONE, (sum, one) -> sum.weighed(1, one, 1));
    return new UnitTally(
        members,
        Spread.of(members.stream().mapToDouble(member -> member.costs().total()).sum()),
        Spread.of(all.fillRate()));
  }

  public UnitTally plus(UnitTally other) {
    return new UnitTally(
        IntStream.range(0, members.size())
            .mapToObj(k -> members.get(k).plus(other.members.get(k)))
            .toList(),
        totalCost.plus(other.totalCost),
        fillRate.plus(other.fillRate));
  }
}
