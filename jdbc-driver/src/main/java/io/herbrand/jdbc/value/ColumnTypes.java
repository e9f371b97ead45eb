package io.herbrand.jdbc.value;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.EnumSet;
import java.util.Locale;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.ColumnMetaData.AvaticaType;
import org.apache.calcite.avatica.ColumnMetaData.Rep;

/** Carries a column's whole type through Avatica's metadata, which keeps only part of it. */
public final class ColumnTypes {
  private ColumnTypes() {}

  public static AvaticaType describe(Type type) {
    return new Described(JdbcType.of(type), type);
  }

  public static Type of(ColumnMetaData column) {
    return column.type instanceof Described described ? described.type : Type.of(Kind.VARCHAR);
  }

  /** The type of a Java array, of any number of dimensions, whose elements have the SQL type. */
  public static Type arrayOf(String elementName, Class<?> array) {
    if (array.isArray() && array != byte[].class) {
      return Type.arrayOf(arrayOf(elementName, array.componentType()));
    }
    String name = elementName.toUpperCase(Locale.ROOT);
    return Type.of(
        switch (name) {
          case "BOOL" -> Kind.BOOLEAN;
          case "INT2" -> Kind.SMALLINT;
          case "INT", "INT4" -> Kind.INTEGER;
          case "INT8" -> Kind.BIGINT;
          case "NUMERIC" -> Kind.DECIMAL;
          case "DOUBLE PRECISION", "FLOAT", "FLOAT4", "FLOAT8", "REAL" -> Kind.DOUBLE;
          case "TEXT", "CHAR" -> Kind.VARCHAR;
          default ->
              EnumSet.range(Kind.BOOLEAN, Kind.BYTEA).stream()
                  .filter(kind -> kind.name().equals(name))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new HerbrandException(
                              ErrorCode.NOT_SUPPORTED, "there is no array of " + elementName));
        });
  }

  private static final class Described extends ColumnMetaData.ScalarType {
    final Type type;

    Described(JdbcType jdbc, Type type) {
      super(jdbc.id(), jdbc.name(), Rep.OBJECT);
      this.type = type;
    }
  }
}
