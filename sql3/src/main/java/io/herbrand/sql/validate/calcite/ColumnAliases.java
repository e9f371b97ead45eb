package io.herbrand.sql.validate.calcite;

import io.herbrand.sql.validate.desugar.ColumnNaming;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.AliasNamespace;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.util.Util;

/**
 * The columns of {@code item AS t (a)} or of VALUES in FROM, as the validator sees them. As in
 * PostgreSQL, the list may be short or repeat a name, and VALUES has {@code column1} and so on.
 */
final class ColumnAliases extends AliasNamespace {
  private ColumnAliases(SqlValidatorImpl validator, SqlCall as, SqlNode enclosing) {
    super(validator, as, enclosing);
  }

  /** What to register in the place of a namespace that Calcite has made for an item of FROM. */
  static SqlValidatorNamespace replacing(
      SqlValidatorNamespace namespace, SqlValidatorImpl validator) {
    if (!(namespace instanceof AliasNamespace && namespace.getNode() instanceof SqlCall as)) {
      return namespace;
    }
    String alias = as.<SqlIdentifier>operand(1).getSimple();
    // The lists that our rewrites add are meant to fit, and their length is a check.
    boolean ours = as.operandCount() > 2 && alias.startsWith("#");
    return ours || ColumnNaming.isGenerated(alias)
        ? namespace
        : new ColumnAliases(validator, as, Objects.requireNonNull(namespace.getEnclosingNode()));
  }

  /** Hides the names that a validated subquery in FROM has twice. */
  static void hideRepeated(SqlValidatorNamespace subquery) {
    RelDataType rows = subquery.getRowType();
    List<String> names = ColumnNaming.of(Objects.requireNonNull(subquery.getNode()), rows);
    if (Util.firstDuplicate(names) >= 0) {
      subquery.setType(ColumnNaming.renamed(rows, names));
    }
  }

  @Override
  protected RelDataType validateImpl(RelDataType target) {
    RelDataType rows =
        Objects.requireNonNull(getValidator().getNamespace(call.operand(0))).getRowType();
    List<String> names =
        new ArrayList<>(SqlIdentifier.simpleNames(Util.skip(call.getOperandList(), 2)));
    if (names.size() > rows.getFieldCount()) {
      return super.validateImpl(target);
    }
    names.addAll(Util.skip(ColumnNaming.of(call.operand(0), rows), names.size()));
    return ColumnNaming.renamed(rows, names);
  }
}
