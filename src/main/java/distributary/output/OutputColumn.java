package distributary.output;

import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** A column that the job writes. */
public record OutputColumn(String name, Kind kind, boolean optional) {
  /** Named as Spark SQL names them. */
  public enum Kind {
    STRING,
    INT,
    DOUBLE,
    DATE
  }

  public static OutputColumn text(String name) {
    return new OutputColumn(name, Kind.STRING, false);
  }

  public static OutputColumn whole(String name) {
    return new OutputColumn(name, Kind.INT, false);
  }

  public static OutputColumn number(String name) {
    return new OutputColumn(name, Kind.DOUBLE, false);
  }

  static OutputColumn date(String name) {
    return new OutputColumn(name, Kind.DATE, false);
  }

  public OutputColumn orEmpty() {
    return new OutputColumn(name, kind, true);
  }

  public Type parquetType() {
    Type.Repetition repetition = optional ? Type.Repetition.OPTIONAL : Type.Repetition.REQUIRED;
    return switch (kind) {
      case STRING ->
          Types.primitive(PrimitiveTypeName.BINARY, repetition)
              .as(LogicalTypeAnnotation.stringType())
              .named(name);
      case INT -> Types.primitive(PrimitiveTypeName.INT32, repetition).named(name);
      case DOUBLE -> Types.primitive(PrimitiveTypeName.DOUBLE, repetition).named(name);
      case DATE ->
          Types.primitive(PrimitiveTypeName.INT32, repetition)
              .as(LogicalTypeAnnotation.dateType())
              .named(name);
    };
  }
}
