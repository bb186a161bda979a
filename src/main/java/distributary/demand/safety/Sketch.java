package distributary.demand.safety;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** An estimate that is dear to ask. It notes its answers, and can join them by lines. */
final class Sketch implements Service.Estimate {
  private final Service.Estimate estimate;
  private final NavigableMap<Double, Service> known = new TreeMap<>();

  Sketch(Service.Estimate estimate) {
    this.estimate = estimate;
  }

  @Override
  public Service at(double factor) {
    return known.computeIfAbsent(factor, estimate::at);
  }

  /** Between the nearest answers so far, if there is one on either side. */
  Service near(double factor) {
    Map.Entry<Double, Service> below = known.floorEntry(factor);
    Map.Entry<Double, Service> above = known.higherEntry(factor);
    if (below == null || above == null) return at(factor);
    double share = (factor - below.getKey()) / (above.getKey() - below.getKey());
    Service low = below.getValue();
    Service high = above.getValue();
    return new Service(
        low.cost() + share * (high.cost() - low.cost()),
        low.fillRate() + share * (high.fillRate() - low.fillRate()));
  }
}
