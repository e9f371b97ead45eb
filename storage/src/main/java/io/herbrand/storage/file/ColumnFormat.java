package io.herbrand.storage.file;

import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.List;
import java.util.UUID;

/**
 * Writes and reads the declarations of a table's columns, as the manifest and the log hold them.
 */
final class ColumnFormat {
  private ColumnFormat() {}

  static void write(List<Column> columns, FieldEncoder out) {
    out.putInt(columns.size());
    for (Column column : columns) {
      out.putText(column.name());
      write(column.type(), out);
      out.putFlag(column.nullable());
    }
  }

  static List<Column> read(FieldDecoder in) {
    return in.list(column -> new Column(column.text(), readType(column), column.flag()));
  }

  private static void write(Type type, FieldEncoder out) {
    out.putInt(code(type.kind())).putInt(type.precision()).putInt(type.scale());
    out.putInt(type.fields().size());
    for (Type.Field field : type.fields()) {
      out.putText(field.name());
      write(field.type(), out);
    }
  }

  private static Type readType(FieldDecoder in) {
    return new Type(
        readKind(in),
        in.nextInt(),
        in.nextInt(),
        in.list(field -> new Type.Field(field.text(), readType(field))));
  }

  private static Type.Kind readKind(FieldDecoder in) {
    int code = in.nextInt();
    for (Type.Kind kind : Type.Kind.values()) {
      if (code(kind) == code) {
        return kind;
      }
    }
    throw in.damaged("there is no type " + code);
  }

  private static int code(Type.Kind kind) {
    return switch (kind) {
      case BOOLEAN -> 1;
      case SMALLINT -> 2;
      case INTEGER -> 3;
      case BIGINT -> 4;
      case DECIMAL -> 5;
      case DOUBLE -> 6;
      case VARCHAR -> 7;
      case DATE -> 8;
      case TIME -> 9;
      case TIMESTAMP -> 10;
      case TIMESTAMPTZ -> 11;
      case INTERVAL -> 12;
      case UUID -> 13;
      case BYTEA -> 14;
      case ARRAY -> 15;
      case ROW -> 16;
      case TERM -> 17;
    };
  }
}
