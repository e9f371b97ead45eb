package io.herbrand.connectors.chronicle;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;

/**
 * Writes one value of a shared table as a field of a map entry, and reads it back. The text is that
 * of PostgreSQL's COPY, so a field holds no tab.
 */
final class EntryFields {
  static final String SEPARATOR = "\t";
  private static final String NULL = "\\N";

  private EntryFields() {}

  static String encode(Value value, Column column) {
    if (value instanceof Value.Null) {
      column.checkNullable();
      return NULL;
    }
    String text = Coercion.toText(value, column.type());
    if (!(value instanceof Value.Int || value instanceof Value.Text)) {
      // Arithmetic reaches values that no literal has, such as a date in the year 10000.
      Coercion.parse(text, column.type());
    }
    return text.replace("\\", "\\\\").replace(SEPARATOR, "\\t");
  }

  static Value decode(String field, Column column) {
    if (field.equals(NULL)) {
      column.checkNullable();
      return Value.NULL;
    }
    String text = field.indexOf('\\') < 0 ? field : unescape(field);
    Type type = column.type();
    Value value = Coercion.parse(text, type);
    if (!value.equals(uncut(text, type, value))) {
      throw new HerbrandException(ErrorCode.INVALID_VALUE, "'" + text + "' does not fit " + type);
    }
    return value;
  }

  /** What the text says before an assignment has rounded it or cut it. */
  private static Value uncut(String text, Type type, Value assigned) {
    if (type.kind() == Kind.DATE && text.indexOf(':') >= 0) {
      return Coercion.parse(text, Type.of(Kind.TIMESTAMP));
    }
    return type.precision() == Type.UNBOUNDED ? assigned : Coercion.parse(text, type.unbounded());
  }

  private static String unescape(String field) {
    StringBuilder text = new StringBuilder(field.length());
    int next = 0;
    while (next < field.length()) {
      if (field.charAt(next) != '\\') {
        text.append(field.charAt(next));
        next++;
      } else if (field.startsWith("\\\\", next) || field.startsWith("\\t", next)) {
        text.append(field.charAt(next + 1) == 't' ? '\t' : '\\');
        next += 2;
      } else {
        throw new HerbrandException(
            ErrorCode.INVALID_VALUE, "a backslash must be followed by another or by t");
      }
    }
    return text.toString();
  }
}
