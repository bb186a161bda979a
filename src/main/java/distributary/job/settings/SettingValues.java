package distributary.job.settings;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import distributary.UsageException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The settings as text, by key, and the checks that give each its type. */
record SettingValues(Map<String, String> text) {
  static final String AUTO = "auto";

  /** Null for a key that has no default and is not set. */
  @Nullable String given(String key) {
    return text.get(key);
  }

  String get(String key) {
    return requireNonNull(text.get(key));
  }

  boolean isAuto(String key) {
    return get(key).equalsIgnoreCase(AUTO);
  }

  boolean flag(String key) {
    boolean on =
        List.of("TRUE", "YES", "ON")
            .contains(choice(key, "true", "false", "yes", "no", "on", "off"));
    text.put(key, Boolean.toString(on));
    return on;
  }

  /** The value in upper case. */
  String choice(String key, String... choices) {
    if (!List.of(choices).contains(get(key).toLowerCase(Locale.ROOT)))
      throw wrong(key, "one of: " + String.join(" ", choices));
    return get(key).toUpperCase(Locale.ROOT);
  }

  /** One value, or several in brackets. */
  List<String> list(String key) {
    String value = get(key);
    if (!value.startsWith("[")) return List.of(value);
    String wanted = "a value, or a list such as [forecast, \"open order\"]";
    try {
      List<String> all = ConfigFactory.parseString("list = " + value).getStringList("list");
      if (all.isEmpty()) throw wrong(key, wanted);
      return all;
    } catch (ConfigException e) {
      throw wrong(key, wanted);
    }
  }

  int whole(String key, int least, int most) {
    String wanted =
        most == Integer.MAX_VALUE
            ? "a whole number, %s or more".formatted(least)
            : "a whole number from %s to %s".formatted(least, most);
    int value = parse(key, wanted, digits -> new BigDecimal(digits).intValueExact());
    if (value < least || value > most) throw wrong(key, wanted);
    return value;
  }

  double number(String key, double most, String wanted) {
    double value = parse(key, wanted, digits -> new BigDecimal(digits).doubleValue());
    if (value < 0 || value > most) throw wrong(key, wanted);
    return value;
  }

  <T> T parse(String key, String wanted, Function<String, T> parser) {
    try {
      return parser.apply(get(key));
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      throw wrong(key, wanted);
    }
  }

  private UsageException wrong(String key, String wanted) {
    return new UsageException(
        "The setting " + key + " is '" + get(key) + "'. Give " + wanted + ".");
  }
}
