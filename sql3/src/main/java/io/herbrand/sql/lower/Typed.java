package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Term;
import io.herbrand.sql.function.Casts;
import io.herbrand.sql.type.Types;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** A term with its SQL type. An interval is an integer: its months or its milliseconds. */
record Typed(Term term, RelDataType type) {
  static List<Typed> row(List<Term> terms, RelDataType rowType) {
    return rowType.getFieldList().stream()
        .map(field -> new Typed(terms.get(field.getIndex()), field.getType()))
        .toList();
  }

  Kind kind() {
    return Types.fromCalcite(type).kind();
  }

  boolean mayBeNull() {
    return term instanceof Term.Constant ? term.equals(Term.NULL) : type.isNullable();
  }

  /** As CAST converts it. */
  Term castTo(Type target) {
    if (Types.isNull(type)) {
      return term;
    }
    Type source = Types.fromCalcite(type);
    return Casts.isIdentity(source, target)
        ? term
        : Terms.apply(Casts.cast(source, target), List.of(term));
  }

  /** As an implicit conversion does, which neither rounds to a scale nor cuts to a length. */
  Term widenTo(RelDataType target) {
    return Types.isNull(target) || isIntervalLike(target)
        ? term
        : castTo(Types.unbounded(Types.fromCalcite(target)));
  }

  /** This in the form in which it is compared with the other, so that equal values are one word. */
  Typed alignedWith(Typed other) {
    if (Types.isNull(type) || Types.isNull(other.type) || isIntervalLike(other.type)) {
      return this;
    }
    boolean bothNumbers = SqlTypeUtil.isNumeric(type) && SqlTypeUtil.isNumeric(other.type);
    boolean yields =
        kind() == Kind.VARCHAR
            || (bothNumbers && other.kind() == Kind.DOUBLE)
            || (kind() == Kind.DATE && other.kind() == Kind.TIMESTAMP);
    if (yields) {
      RelDataType common = Types.FACTORY.createTypeWithNullability(other.type, type.isNullable());
      return new Typed(widenTo(common), common);
    }
    if (bothNumbers
        || kind() == other.kind()
        || other.kind() == Kind.VARCHAR
        || (kind() == Kind.TIMESTAMP && other.kind() == Kind.DATE)) {
      return this;
    }
    throw new HerbrandException(
            ErrorCode.TYPE_MISMATCH, kind() + " cannot be compared with " + other.kind())
        .withHint("convert a value with CAST(value AS type)");
  }

  private boolean isIntervalLike(RelDataType other) {
    return SqlTypeUtil.isInterval(type) && type.getFamily().equals(other.getFamily());
  }
}
