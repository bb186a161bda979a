package distributary.planner.lots;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Each operation beside its definition, point by point. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class CostCurveTest {
  private static final int END = 70;
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static CostCurve draw(SplittableRandom random, boolean gaps) {
    CostCurve curve = new CostCurve();
    for (int x = random.nextInt(5); x < 50; ) {
      int last = x + random.nextInt(8);
      curve.append(x, last, random.nextInt(40), random.nextInt(-8, 9) / 2.0);
      x = last + 1 + (gaps && random.nextInt(4) == 0 ? random.nextInt(5) : 0);
    }
    return curve;
  }

  private static double[] values(CostCurve curve) {
    double[] values = new double[END + 1];
    Arrays.fill(values, NONE);
    for (int piece = 0; piece < curve.size; piece++) {
      assertThat(curve.first(piece))
          .isBetween(piece == 0 ? 0 : curve.last(piece - 1) + 1, curve.last(piece));
      for (long x = curve.first(piece); x <= curve.last(piece); x++)
        values[(int) x] = curve.at(piece, x);
    }
    return values;
  }

  private static double least(double[] values, int from, int to) {
    return IntStream.rangeClosed(Math.max(from, 0), to)
        .mapToDouble(x -> values[x])
        .min()
        .orElse(NONE);
  }

  private static void expect(CostCurve curve, IntToDoubleFunction definition) {
    assertThat(values(curve))
        .containsExactly(IntStream.rangeClosed(0, END).mapToDouble(definition).toArray());
  }

  @Property(tries = 3000, seed = "1")
  void theOperationsAreExact(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    CostCurve one = draw(random, true);
    CostCurve other = draw(random, false);
    double[] a = values(one);
    double[] b = values(other);
    int fewest = random.nextInt(1, 9);
    int most = fewest + random.nextInt(15);
    CostCurve result = new CostCurve();
    result.lowerOf(one, other);
    expect(result, x -> Math.min(a[x], b[x]));
    CostCurve gappy = draw(random, true);
    double[] c = values(gappy);
    result.lowerOf(gappy, one);
    expect(result, x -> Math.min(c[x], a[x]));
    result.sumOf(one, other);
    expect(result, x -> a[x] + b[x]);
    result.runningLeast(one, fewest, 3, END);
    expect(result, x -> 3 + least(a, 0, x - fewest));
    result.windowLeast(one, fewest, most, 3, END, new int[one.size]);
    expect(result, x -> 3 + least(a, x - most, x - fewest));
  }

  @Property(tries = 500, seed = "2")
  void thinningOutNeverRaisesACost(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    CostCurve curve = draw(random, true);
    double[] exact = values(curve);
    int from = random.nextInt(40);
    CostCurve narrow = new CostCurve();
    narrow.narrowed(curve, from, from + 10L, true);
    curve.smooth(6);
    double[] narrowed = values(narrow);
    double[] smoothed = values(curve);
    for (int x = 0; x <= END; x++) {
      if (exact[x] == NONE) continue;
      assertThat(narrowed[x])
          .isBetween(x >= from && x <= from + 10 ? exact[x] : -NONE, exact[x] + 1e-9);
      assertThat(smoothed[x]).isBetween(exact[x] - 6 - 1e-9, exact[x] + 1e-9);
    }
  }
}
