package io.herbrand.sql.function.aggregate;

import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.sql.type.UtcTimestamp;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * The aggregates that SQL has, with their names, and the result types that validation gives them.
 */
public enum AggregateFunction {
  COUNT("T -> bigint"),
  SUM("T -> T"),
  AVG("T -> T"),
  MIN("T -> T"),
  MAX("T -> T"),
  ANY_VALUE("T -> T"),
  BOOL_AND("boolean -> boolean", "every"),
  BOOL_OR("boolean -> boolean"),
  VAR_POP("T -> T"),
  VAR_SAMP("T -> T", "variance"),
  STDDEV_POP("T -> T"),
  STDDEV_SAMP("T -> T", "stddev"),
  STRING_AGG("text, text -> text"),
  ARRAY_AGG("T -> T[]"),
  PERCENTILE_CONT("double -> T"),
  PERCENTILE_DISC("double -> T"),
  MODE("-> T");

  private final String signature;
  private final @Nullable String synonym;

  AggregateFunction(String signature) {
    this(signature, null);
  }

  AggregateFunction(String signature, @Nullable String synonym) {
    this.signature = signature;
    this.synonym = synonym;
  }

  /** The aggregate of a name in any case. */
  public static Optional<AggregateFunction> named(String name) {
    return Stream.of(values())
        .filter(each -> name.equalsIgnoreCase(each.name()) || name.equalsIgnoreCase(each.synonym))
        .findFirst();
  }

  /** Its names in lower case, the main one first. */
  public List<String> names() {
    String main = name().toLowerCase(Locale.ROOT);
    return synonym == null ? List.of(main) : List.of(main, synonym);
  }

  /** How the listing of functions shows it, in the notation of an {@code Overload}. */
  public String signature() {
    return signature;
  }

  /**
   * Whether it is written with WITHIN GROUP, and so takes no OVER. Its operands are then the value
   * to sort by, whether that descends, and the fraction if it has one.
   */
  public boolean isOrderedSet() {
    return this == PERCENTILE_CONT || this == PERCENTILE_DISC || this == MODE;
  }

  /** The error for a call of an ordered-set aggregate in any other form than the standard's. */
  public HerbrandException misuse() {
    String call = names().get(0) + (this == MODE ? "()" : "(fraction)");
    return new HerbrandException(
        ErrorCode.INVALID_STATEMENT, "write " + call + " WITHIN GROUP (ORDER BY value)");
  }

  /** Checks the operands of a call that was written with this name, and gives its type. */
  public RelDataType resultType(String name, List<RelDataType> operands) {
    RelDataTypeSystem system = CalciteTypes.FACTORY.getTypeSystem();
    RelDataType type =
        switch (this) {
          case COUNT -> CalciteTypes.toCalcite(Kind.BIGINT, false);
          case MIN, MAX, ANY_VALUE, MODE -> operands.get(0);
          case BOOL_AND, BOOL_OR -> {
            CalciteTypes.require(SqlTypeUtil.isBoolean(operands.get(0)), name, "a condition");
            yield operands.get(0);
          }
          case SUM, AVG, VAR_POP, VAR_SAMP, STDDEV_POP, STDDEV_SAMP -> {
            RelDataType value = operands.get(0);
            if (SqlTypeUtil.isInterval(value) && (this == SUM || this == AVG)) {
              yield value;
            }
            CalciteTypes.require(SqlTypeUtil.isNumeric(value), name, "a number");
            yield this == SUM
                ? system.deriveSumType(CalciteTypes.FACTORY, value)
                : system.deriveAvgAggType(CalciteTypes.FACTORY, value);
          }
          case STRING_AGG -> joinedType(operands);
          case ARRAY_AGG -> arrayType(operands);
          case PERCENTILE_DISC, PERCENTILE_CONT -> percentileType(operands.get(0), operands.get(2));
        };
    return CalciteTypes.nullable(type, this != COUNT);
  }

  private static RelDataType joinedType(List<RelDataType> operands) {
    Kind joined = operands.stream().anyMatch(SqlTypeUtil::isBinary) ? Kind.BYTEA : Kind.VARCHAR;
    Predicate<RelDataType> fits =
        type -> CalciteTypes.isUntyped(type) || CalciteTypes.open(type).kind() == joined;
    if (operands.isEmpty() || operands.size() > 2 || !operands.stream().allMatch(fits)) {
      throw new HerbrandException(
              ErrorCode.TYPE_MISMATCH,
              "string_agg takes a text and a separator, or the same in bytes")
          .withHint("convert a value with CAST(value AS text)");
    }
    return CalciteTypes.toCalcite(joined, true);
  }

  private static RelDataType arrayType(List<RelDataType> operands) {
    if (operands.size() != 1) {
      throw new HerbrandException(ErrorCode.TYPE_MISMATCH, "array_agg takes one argument");
    }
    Type array = Type.arrayOf(CalciteTypes.fromCalcite(operands.get(0)));
    return UtcTimestamp.passedOn(operands, CalciteTypes.toCalcite(array, true));
  }

  private RelDataType percentileType(RelDataType value, RelDataType fraction) {
    requireNumber(fraction, "as its fraction");
    if (this == PERCENTILE_DISC) {
      return value;
    }
    requireNumber(value, "to sort by");
    return CalciteTypes.toCalcite(Kind.DOUBLE, true);
  }

  private void requireNumber(RelDataType type, String role) {
    CalciteTypes.require(
        SqlTypeUtil.isNumeric(type) || CalciteTypes.isNull(type),
        name(),
        "a number " + role + ", not " + CalciteTypes.nameOf(type));
  }
}
