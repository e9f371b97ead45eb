package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Term;
import io.herbrand.sql.function.scalar.Casts;
import io.herbrand.sql.function.scalar.IntervalFunctions;
import io.herbrand.sql.function.scalar.RowFunctions;
import io.herbrand.sql.function.scalar.TimestampResolution;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.sql.type.CommonType;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** A lowered term with its SQL type, which decides how it is converted and compared. */
record TypedTerm(Term term, RelDataType type) {
  static List<TypedTerm> row(List<Term> terms, RelDataType rowType) {
    return rowType.getFieldList().stream()
        .map(field -> new TypedTerm(terms.get(field.getIndex()), field.getType()))
        .toList();
  }

  /** The values as variables or constants, for what looks at each of them more than once. */
  static List<TypedTerm> named(List<TypedTerm> values, RuleBody body) {
    return values.stream().map(each -> new TypedTerm(body.name(each.term, ""), each.type)).toList();
  }

  Kind kind() {
    return CalciteTypes.fromCalcite(type).kind();
  }

  boolean mayBeNull() {
    return term instanceof Term.Constant ? term.equals(Term.NULL) : type.isNullable();
  }

  /** As CAST converts it. */
  Term castTo(Type target) {
    if (CalciteTypes.isNull(type)) {
      return term;
    }
    Type source = CalciteTypes.fromCalcite(type);
    if (Casts.isIdentity(source, target)) {
      return term;
    }
    boolean needsOnlyDay = source.kind() == Kind.TIMESTAMP && target.kind() == Kind.DATE;
    Term operand = needsOnlyDay ? Terms.apply(TimestampResolution.DAY, List.of(term)) : term;
    return Terms.apply(Casts.cast(source, target), List.of(operand));
  }

  /** As an implicit conversion does, which neither rounds to a scale nor cuts to a length. */
  Term widenTo(RelDataType target) {
    return CalciteTypes.isNull(target)
        ? term
        : castTo(CalciteTypes.fromCalcite(target).unbounded());
  }

  /** A term that is one word for all values of this type that are equal. */
  Term key() {
    return isOwnKey(type) ? term : Terms.apply(IntervalFunctions.CANONICAL, List.of(term));
  }

  /** Whether equal values, or rows, of the type are the same words as they stand. */
  static boolean isOwnKey(RelDataType type) {
    if (type.isStruct()) {
      return type.getFieldList().stream().allMatch(field -> isOwnKey(field.getType()));
    }
    RelDataType element = type.getComponentType();
    return element == null ? !SqlTypeUtil.isInterval(type) : isOwnKey(element);
  }

  /** This in the form in which it is compared with the other, so that equal values are one word. */
  Term alignedWith(TypedTerm other) {
    if (CalciteTypes.isNull(type) || CalciteTypes.isNull(other.type)) {
      return term;
    }
    return keyAs(commonType(other).unbounded());
  }

  /** The {@link #key} of this value in another type. */
  Term keyAs(Type target) {
    return new TypedTerm(castTo(target), CalciteTypes.toCalcite(target, true)).key();
  }

  /** A field of this ROW value. */
  Term field(int position) {
    return Terms.apply(RowFunctions.FIELD, List.of(term, Terms.integer(position)));
  }

  /** A text is read as the other's type. */
  private Type commonType(TypedTerm other) {
    if (kind() == Kind.VARCHAR || other.kind() == Kind.VARCHAR) {
      return CalciteTypes.fromCalcite(kind() == Kind.VARCHAR ? other.type : type);
    }
    Optional<Type> common = CommonType.of(CalciteTypes.open(type), CalciteTypes.open(other.type));
    if (common.isEmpty()) {
      throw CalciteTypes.mismatch(
          CalciteTypes.nameOf(type)
              + " cannot be compared with "
              + CalciteTypes.nameOf(other.type));
    }
    return CommonType.settled(common.get());
  }
}
