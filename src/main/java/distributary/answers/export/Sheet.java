package distributary.answers.export;

import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.Path;

/** The tables of an export, in their order. */
public enum Sheet {
  RELEASES,
  LOADS,
  SERVICE_BY_SITE,
  SHORTAGES,
  ACTIONS,
  ADVISED_SAFETY_STOCK,
  FORECAST_ACCURACY,
  FORECAST,
  PLANT_LOAD,
  WAREHOUSES,
  STOCK_VALUE,
  FINDINGS,
  GRID,
  ABOUT;

  public String title() {
    return StringUtils.capitalize(name().toLowerCase(Locale.ROOT).replace('_', ' '));
  }

  Path fileIn(Path folder) {
    return new Path(folder, name().toLowerCase(Locale.ROOT) + ".csv");
  }
}
