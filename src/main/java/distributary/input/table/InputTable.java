package distributary.input.table;

import static distributary.input.table.InputColumn.NETWORK_ID;
import static distributary.input.table.InputColumn.NODE_ID;
import static distributary.input.table.InputColumn.PARENT_ID;
import static distributary.input.table.InputColumn.PERIOD;
import static distributary.input.table.InputColumn.PLANT_ID;
import static distributary.input.table.InputColumn.QUANTITY;
import static distributary.input.table.InputColumn.id;
import static distributary.input.table.InputColumn.number;
import static distributary.input.table.InputColumn.period;
import static distributary.input.table.InputColumn.reference;

import distributary.model.NodeColumn;
import distributary.model.ProductColumn;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The input tables. Finding a table's files, its settings, reading, checking and shuffling its rows
 * all follow from its declaration here.
 */
@SuppressWarnings("ImmutableEnumChecker") // The collections are unmodifiable copies.
public enum InputTable {
  NODES(Set.of(Trait.REQUIRED), nodeColumns()),
  DEMAND(
      Set.of(Trait.REQUIRED, Trait.SETS_HORIZON, Trait.MAY_BE_WIDE),
      id(NETWORK_ID),
      reference(NODE_ID),
      period(PERIOD),
      number(QUANTITY),
      InputColumn.issue(InputColumn.AS_OF)),
  ROUTINGS(
      Set.of(),
      id(NETWORK_ID),
      id(PLANT_ID),
      number("usage").optional(),
      number("setup_time").optional(),
      number("priority").optional(),
      number("production_cost").optional()),
  PLANT_CAPACITY(
      Set.of(Trait.SETS_HORIZON, Trait.MAY_BE_WIDE),
      id(PLANT_ID),
      period(PERIOD).optional(),
      number(QUANTITY)),
  CAPACITY(
      Set.of(Trait.REQUIRED, Trait.SETS_HORIZON, Trait.MAY_BE_WIDE),
      id(NETWORK_ID),
      period(PERIOD).optional(),
      number(QUANTITY)),
  IN_TRANSIT(
      Set.of(),
      id(NETWORK_ID),
      reference(NODE_ID),
      period(PERIOD),
      number(QUANTITY),
      period(InputColumn.EXPIRES).optional()),
  NODE_PERIODS(Set.of(Trait.NAMES_NODE_OR_LANE), nodePeriodColumns()),
  FIRM_ORDERS(
      Set.of(Trait.NAMES_NODE_OR_LANE),
      id(NETWORK_ID),
      reference(NODE_ID),
      reference(InputColumn.LANE_ID).optional(),
      period(PERIOD),
      number(QUANTITY)),
  SCENARIOS(
      Set.of(Trait.READ_ON_DRIVER),
      id("scenario_id"),
      reference("parameter"),
      reference("operation"),
      number("value"),
      reference(NETWORK_ID).optional(),
      reference(NODE_ID).optional(),
      period("from_period").optional(),
      period("to_period").optional(),
      reference("under_node_id").optional(),
      reference(PLANT_ID).optional(),
      reference(InputColumn.LANE_ID).optional(),
      reference(InputColumn.FROM_NODE_ID).optional(),
      reference(InputColumn.TO_NODE_ID).optional()),
  CUSTOMER_ORDERS(
      Set.of(Trait.EXTENDS_HORIZON, Trait.HAS_A_PAST, Trait.HAS_A_COMMON_NAME),
      id(NETWORK_ID),
      reference(NODE_ID),
      period(PERIOD),
      number(QUANTITY),
      number(InputColumn.DELIVERED).optional()),
  SALES(
      Set.of(Trait.HAS_A_PAST, Trait.HAS_A_COMMON_NAME, Trait.MAY_BE_WIDE),
      id(NETWORK_ID),
      reference(NODE_ID),
      period(PERIOD),
      number(QUANTITY).orEmpty(),
      number(InputColumn.FORECAST).optional(),
      number(InputColumn.EVENT).optional()),
  LANES(
      Set.of(Trait.HAS_A_COMMON_NAME),
      id(NETWORK_ID).optional(),
      reference(InputColumn.FROM_NODE_ID).orEmpty(),
      reference(InputColumn.TO_NODE_ID),
      id(InputColumn.LANE_ID).optional(),
      number("lead_time"),
      number("shipping_cost").optional(),
      number("max_order").optional(),
      number("pack_size").optional(),
      number("order_cost").optional(),
      number("min_order").optional(),
      id(PLANT_ID).optional(),
      number("usage").optional(),
      number("setup_time").optional()),
  PRODUCTS(
      Set.of(Trait.HAS_A_COMMON_NAME, Trait.IS_MASTER_DATA),
      Stream.concat(
              Stream.of(
                  id(NETWORK_ID),
                  reference(InputColumn.SUPPLIER_ID).optional(),
                  number("unit_cost").optional()),
              Stream.of(ProductColumn.values()).map(column -> number(column.label()).optional()))
          .toArray(InputColumn[]::new)),
  TRANSPORT(
      Set.of(Trait.HAS_A_COMMON_NAME, Trait.READ_ON_DRIVER),
      reference(InputColumn.FROM_NODE_ID).optional(),
      reference(InputColumn.TO_NODE_ID).optional(),
      reference(InputColumn.LANE_ID).optional(),
      period(PERIOD).optional(),
      number("max_pallets").optional(),
      number("max_weight").optional(),
      number("max_volume").optional(),
      number("truck_cost").optional(),
      number("max_trucks").optional(),
      number("min_pallets").optional(),
      number("min_weight").optional(),
      number("min_volume").optional(),
      number("min_value").optional()),
  WAREHOUSES(
      Set.of(Trait.HAS_A_COMMON_NAME, Trait.READ_ON_DRIVER),
      reference(NODE_ID),
      period(PERIOD).optional(),
      number("max_pallets").optional(),
      number("max_weight").optional(),
      number("max_volume").optional(),
      number("overflow_cost").orEmpty()),
  BATCHES(
      Set.of(Trait.HAS_A_COMMON_NAME),
      id(NETWORK_ID),
      reference(NODE_ID),
      period(InputColumn.EXPIRES).orEmpty(),
      number(QUANTITY)),
  EARLIER_LANE_ORDERS(
      Set.of(Trait.OF_EARLIER_RUN),
      id(NETWORK_ID),
      reference(InputColumn.LANE_ID),
      period(PERIOD),
      number(QUANTITY)),
  EARLIER_PLANS(
      Set.of(Trait.OF_EARLIER_RUN),
      id(NETWORK_ID),
      reference(NODE_ID),
      period(PERIOD),
      number("planned_order")),
  EARLIER_PRODUCTION(
      Set.of(Trait.OF_EARLIER_RUN), id(NETWORK_ID), period(PERIOD), number("capacity")),
  EARLIER_SUMMARIES(
      Set.of(Trait.OF_EARLIER_RUN),
      id(NETWORK_ID),
      reference("problem_id").optional(),
      number("total_cost"),
      number("baseline_cost"),
      number("lower_bound").orEmpty());

  /** What sets a table apart from an optional one whose rows go to their networks. */
  public enum Trait {
    REQUIRED,
    /** Its periods decide where plans start and end. */
    SETS_HORIZON,
    /** Its periods may make plans end later, but never start sooner. */
    EXTENDS_HORIZON,
    /** Its periods may be numbered 0 and less. */
    HAS_A_PAST,
    /** A file of its name may be something else, and is passed over if it lacks the columns. */
    HAS_A_COMMON_NAME,
    /** A row may give a {@code lane_id} in place of its {@code node_id}. */
    NAMES_NODE_OR_LANE,
    /** It may list networks that are not planned, and hold values that no plan needs. */
    IS_MASTER_DATA,
    /** It may have a column for each period. */
    MAY_BE_WIDE,
    /** Its rows are about the whole portfolio, and few. */
    READ_ON_DRIVER,
    /** It is output of the run named by {@code --from}, and nothing that users provide. */
    OF_EARLIER_RUN
  }

  private final Set<Trait> traits;
  private final List<InputColumn> columns;

  InputTable(Set<Trait> traits, InputColumn... columns) {
    this.traits = Set.copyOf(traits);
    this.columns = List.of(columns);
  }

  private static InputColumn[] nodeColumns() {
    Stream<InputColumn> numbers =
        NodeColumn.ALL.stream()
            .map(
                column ->
                    column.isRequired()
                        ? number(column.label()).orEmpty()
                        : number(column.label()).optional());
    return Stream.concat(
            Stream.of(
                id(NETWORK_ID),
                id(NODE_ID),
                reference(PARENT_ID).orEmpty(),
                InputColumn.name(InputColumn.NETWORK_NAME),
                InputColumn.name(InputColumn.NODE_NAME)),
            numbers)
        .toArray(InputColumn[]::new);
  }

  private static InputColumn[] nodePeriodColumns() {
    Stream<InputColumn> rules =
        NodeColumn.BY_PERIOD.stream().map(column -> number(column.label()).optional());
    return Stream.concat(
            Stream.of(
                id(NETWORK_ID).optional(),
                reference(NODE_ID),
                reference(InputColumn.LANE_ID).optional(),
                period(PERIOD)),
            rules)
        .toArray(InputColumn[]::new);
  }

  public static List<InputTable> ofUsers() {
    return Stream.of(values()).filter(table -> !table.is(Trait.OF_EARLIER_RUN)).toList();
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public List<InputColumn> columns() {
    return columns;
  }

  public List<String> numbers() {
    return columns.stream()
        .filter(column -> column.type() == InputColumn.Type.NUMBER)
        .map(InputColumn::name)
        .toList();
  }

  /** Where the column stands among {@link #columns()}, or -1 if the table has none of that name. */
  public int position(String name) {
    for (int at = 0; at < columns.size(); at++) {
      if (columns.get(at).name().equals(name)) return at;
    }
    return -1;
  }
}
