package distributary.output;

import java.io.Serializable;

/**
 * The mean and the variance of a figure over paths, which can be added up in parts (Chan and
 * others, 1983).
 */
public record Spread(long paths, double mean, double squares) implements Serializable {
  static Spread of(double value) {
    return new Spread(1, value, 0);
  }

  Spread plus(Spread other) {
    long both = paths + other.paths;
    double step = other.mean - mean;
    double share = (double) other.paths / (double) both;
    return new Spread(
        both, mean + share * step, squares + other.squares + step * step * share * (double) paths);
  }

  /** The standard deviation; NaN for one path. */
  public double sd() {
    return paths < 2 ? Double.NaN : Math.sqrt(variance());
  }

  /** 0 for one path. */
  public double variance() {
    return paths < 2 ? 0 : squares / (double) (paths - 1);
  }
}
