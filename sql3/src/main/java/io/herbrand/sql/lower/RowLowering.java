package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Term;
import io.herbrand.sql.function.scalar.RowFunctions;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.List;
import org.apache.calcite.sql.SqlKind;

/** Lowers the fields and the comparisons of ROW values. */
final class RowLowering {
  private RowLowering() {}

  static Term field(TypedTerm row, int position) {
    return Terms.apply(RowFunctions.FIELD, List.of(row.term(), Terms.integer(position)));
  }

  /**
   * Compares two written rows field by field, so that a NULL makes the outcome unknown unless other
   * fields decide it. In any other comparison of rows, NULLs are equal and come last.
   */
  static Term compare(SqlKind comparison, List<TypedTerm> left, List<TypedTerm> right) {
    if (left.size() != right.size()) {
      throw new HerbrandException(
          ErrorCode.TYPE_MISMATCH, "these rows differ in their number of fields");
    }
    if (left.size() == 1) {
      return ScalarLowering.compare(comparison, left.get(0), right.get(0));
    }
    Term rest = compare(comparison, left.subList(1, left.size()), right.subList(1, right.size()));
    Term first = ScalarLowering.compare(comparison, left.get(0), right.get(0));
    if (comparison == SqlKind.EQUALS || comparison == SqlKind.NOT_EQUALS) {
      return Term.call(comparison == SqlKind.EQUALS ? Builtin.AND : Builtin.OR, first, rest);
    }
    return Term.call(
        Builtin.CASE,
        ScalarLowering.compare(SqlKind.EQUALS, left.get(0), right.get(0)),
        rest,
        first);
  }
}
