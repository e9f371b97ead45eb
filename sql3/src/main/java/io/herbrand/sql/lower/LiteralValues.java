package io.herbrand.sql.lower;

import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.UUID;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.util.DateString;
import org.apache.calcite.util.TimeString;
import org.apache.calcite.util.TimestampString;

/** Turns the literals of Calcite's algebra into our values, for lowering. */
final class LiteralValues {
  private LiteralValues() {}

  static Value valueOf(RexLiteral literal) {
    RelDataType type = literal.getType();
    if (literal.isNull()) {
      return Value.NULL;
    }
    Type ours = CalciteTypes.fromCalcite(type);
    return switch (ours.kind()) {
      case BOOLEAN -> new Value.Bool(literal.isAlwaysTrue());
      case SMALLINT, INTEGER, BIGINT, DECIMAL -> Value.exact(as(literal, BigDecimal.class));
      case DOUBLE -> new Value.Real(as(literal, Double.class));
      case VARCHAR, TERM -> new Value.Text(as(literal, String.class));
      case DATE -> Coercion.parse(as(literal, DateString.class).toString(), ours);
      case TIME -> Coercion.parse(as(literal, TimeString.class).toString(), ours);
      case TIMESTAMP, TIMESTAMPTZ ->
          Coercion.parse(as(literal, TimestampString.class).toString(), ours);
      case BYTEA -> new Value.Binary(as(literal, byte[].class));
      case UUID -> new Value.Uuid(as(literal, UUID.class));
      case INTERVAL, ARRAY, ROW ->
          throw StatementText.notSupported("this constant of type " + ours)
              .withHint("cast it, as in CAST('...' AS " + ours + ")");
    };
  }

  private static <T> T as(RexLiteral literal, Class<T> form) {
    return Objects.requireNonNull(literal.getValueAs(form));
  }
}
