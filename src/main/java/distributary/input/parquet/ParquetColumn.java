package distributary.input.parquet;

import distributary.input.table.FieldValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.ZoneId;
import java.util.UUID;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** Turns one Parquet column's values into cells, whatever physical and logical type it has. */
final class ParquetColumn extends PrimitiveConverter {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final long SECONDS_PER_DAY = 86_400;

  private final PrimitiveType type;
  private final @Nullable LogicalTypeAnnotation meaning;
  private final ZoneId zone;
  private final @Nullable PandasPeriods periods;
  private FieldValue[] dictionary = new FieldValue[0];
  private FieldValue field = FieldValue.EMPTY;

  /** Instants get the date that they have in {@code zone}. */
  ParquetColumn(PrimitiveType type, ZoneId zone, @Nullable PandasPeriods periods) {
    this.periods = periods;
    this.type = type;
    this.zone = zone;
    meaning = type.getLogicalTypeAnnotation();
  }

  /** The value that was added last. */
  FieldValue field() {
    return field;
  }

  @Override
  public boolean hasDictionarySupport() {
    return true;
  }

  @Override
  public void setDictionary(Dictionary values) {
    dictionary = new FieldValue[values.getMaxId() + 1];
    for (int id = 0; id < dictionary.length; id++) {
      switch (type.getPrimitiveTypeName()) {
        case INT32 -> addInt(values.decodeToInt(id));
        case INT64 -> addLong(values.decodeToLong(id));
        case FLOAT -> addFloat(values.decodeToFloat(id));
        case DOUBLE -> addDouble(values.decodeToDouble(id));
        case BOOLEAN -> addBoolean(values.decodeToBoolean(id));
        default -> addBinary(values.decodeToBinary(id));
      }
      dictionary[id] = field;
    }
  }

  @Override
  public void addValueFromDictionary(int id) {
    field = dictionary[id];
  }

  @Override
  public void addBoolean(boolean value) {
    field = FieldValue.text(Boolean.toString(value));
  }

  @Override
  public void addDouble(double value) {
    field = FieldValue.number(value);
  }

  @Override
  public void addFloat(float value) {
    field = FieldValue.single(value);
  }

  @Override
  public void addInt(int value) {
    addLong(isUnsigned() ? Integer.toUnsignedLong(value) : value);
  }

  @Override
  public void addLong(long value) {
    if (periods != null) {
      field = periods.field(value);
    } else if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      field = FieldValue.exact(BigDecimal.valueOf(value, decimal.getScale()));
    } else if (meaning instanceof DateLogicalTypeAnnotation) {
      field = FieldValue.date(value);
    } else if (meaning instanceof TimestampLogicalTypeAnnotation timestamp) {
      long perSecond =
          switch (timestamp.getUnit()) {
            case MILLIS -> 1_000L;
            case MICROS -> 1_000_000L;
            case NANOS -> 1_000_000_000L;
          };
      long second = Math.floorDiv(value, perSecond);
      field =
          timestamp.isAdjustedToUTC()
              ? FieldValue.instant(second, zone)
              : FieldValue.date(Math.floorDiv(second, SECONDS_PER_DAY));
    } else if (value < 0 && isUnsigned()) {
      field = FieldValue.exact(new BigDecimal(Long.toUnsignedString(value)));
    } else {
      field = FieldValue.whole(value);
    }
  }

  @Override
  public void addBinary(Binary value) {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      field =
          FieldValue.exact(new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale()));
    } else if (meaning instanceof UUIDLogicalTypeAnnotation) {
      ByteBuffer bytes = ByteBuffer.wrap(value.getBytes());
      field = FieldValue.text(new UUID(bytes.getLong(), bytes.getLong()).toString());
    } else if (type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.INT96) {
      ByteBuffer bytes = littleEndian(value);
      field =
          FieldValue.instant(
              bytes.getLong() / 1_000_000_000L
                  + (bytes.getInt() - JULIAN_DAY_OF_1970) * SECONDS_PER_DAY,
              zone);
    } else if (String.valueOf(meaning).equals("FLOAT16")) {
      // By name, since only Spark 4's Parquet has the annotation.
      field = FieldValue.number(halfPrecision(littleEndian(value).getShort()));
    } else {
      field = FieldValue.bytes(value.getBytes());
    }
  }

  private boolean isUnsigned() {
    return meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
  }

  private static ByteBuffer littleEndian(Binary value) {
    return ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static double halfPrecision(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        exponent == 0x1f
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : exponent == 0
                ? Math.scalb((double) fraction, -24)
                : Math.scalb((double) (0x400 + fraction), exponent - 25);
    return bits < 0 ? -size : size;
  }
}
