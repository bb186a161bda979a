package distributary.input.table;

/** A column of an input table. */
public record InputColumn(String name, Type type, Need need) {
  public static final String NETWORK_ID = "network_id";
  public static final String NODE_ID = "node_id";
  public static final String PARENT_ID = "parent_id";
  public static final String PLANT_ID = "plant_id";
  public static final String SUPPLIER_ID = "supplier_id";
  public static final String NETWORK_NAME = "network_name";
  public static final String NODE_NAME = "node_name";
  public static final String PERIOD = "period";
  public static final String QUANTITY = "quantity";
  public static final String LANE_ID = "lane_id";
  public static final String FROM_NODE_ID = "from_node_id";
  public static final String TO_NODE_ID = "to_node_id";
  public static final String AS_OF = "as_of";
  public static final String FORECAST = "forecast";
  public static final String EVENT = "event";
  public static final String DELIVERED = "delivered";
  public static final String EXPIRES = "expires";

  /** How a column's values are read. */
  public enum Type {
    /** Text that names something new, and so is checked for lost digits. */
    ID,
    /** Text that must match a name given elsewhere. */
    REFERENCE,
    /** Text for people, on which no plan depends. */
    NAME,
    PERIOD,
    /** When a forecast was issued. The column may turn out to hold something else. */
    ISSUE,
    NUMBER
  }

  /** How much of a column must be there. */
  public enum Need {
    EVERY_VALUE,
    HEADER,
    NOTHING
  }

  static InputColumn id(String name) {
    return new InputColumn(name, Type.ID, Need.EVERY_VALUE);
  }

  static InputColumn reference(String name) {
    return new InputColumn(name, Type.REFERENCE, Need.EVERY_VALUE);
  }

  static InputColumn name(String name) {
    return new InputColumn(name, Type.NAME, Need.NOTHING);
  }

  static InputColumn period(String name) {
    return new InputColumn(name, Type.PERIOD, Need.EVERY_VALUE);
  }

  static InputColumn issue(String name) {
    return new InputColumn(name, Type.ISSUE, Need.NOTHING);
  }

  static InputColumn number(String name) {
    return new InputColumn(name, Type.NUMBER, Need.EVERY_VALUE);
  }

  InputColumn orEmpty() {
    return new InputColumn(name, type, Need.HEADER);
  }

  InputColumn optional() {
    return new InputColumn(name, type, Need.NOTHING);
  }

  public boolean isText() {
    return type == Type.ID || type == Type.REFERENCE || type == Type.NAME;
  }

  /** Whether it helps to say which row is which. */
  public boolean isKey() {
    return type != Type.NUMBER && type != Type.NAME && type != Type.ISSUE && !name.equals(EXPIRES);
  }
}
