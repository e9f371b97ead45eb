package io.herbrand.sql.algebra;

import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexInputRef;

/**
 * A query that has passed validation. It holds no rows, so it stays good until a definition
 * changes.
 *
 * @param root its algebra, which can have more columns than the answer, to sort by
 * @param ctes by the name of the table that stands for each
 * @param parameters the type of each {@code ?} in it, by its index in the statement
 * @param reads the entries of the catalog that it names
 */
public record ValidQuery(
    RelRoot root,
    Map<String, Cte> ctes,
    Map<Integer, Type> parameters,
    Set<QualifiedName> reads,
    StatementText source) {
  /** The CTE that a scan reads. If there is none, it reads an entry of the catalog. */
  public Optional<Cte> cteOf(TableScan scan) {
    boolean isCte = scan.getTable().getQualifiedName().get(0).equals(Cte.SCHEMA);
    return isCte ? Optional.ofNullable(ctes.get(nameOf(scan))) : Optional.empty();
  }

  /** The entry of the catalog that a scan reads, if it reads no CTE. */
  public static QualifiedName entryOf(TableScan scan) {
    return new QualifiedName(scan.getTable().getQualifiedName().get(0), nameOf(scan));
  }

  public static String nameOf(TableScan scan) {
    return scan.getTable().getQualifiedName().get(1);
  }

  /** Whether the same tables always give the same rows. */
  public boolean isRepeatable() {
    return AlgebraExpressions.in(root.rel, ctes).isRepeatable();
  }

  /** The columns of the answer. */
  public List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    for (RelDataTypeField field : root.validatedRowType.getFieldList()) {
      RelDataType type =
          root.rel.getRowType().getFieldList().get(sourceOf(field.getIndex())).getType();
      columns.add(new Column(field.getName(), CalciteTypes.fromCalcite(type), type.isNullable()));
    }
    return columns;
  }

  /** The column of the algebra that a column of the answer shows. */
  public int sourceOf(int column) {
    return root.fields.get(column).getKey();
  }

  /** The entry that a column of the answer is copied from, if any. */
  public Optional<QualifiedName> originOf(int column) {
    return origin(root.rel, sourceOf(column));
  }

  private Optional<QualifiedName> origin(RelNode rel, int column) {
    if (rel instanceof TableScan scan) {
      return cteOf(scan).isPresent() ? Optional.empty() : Optional.of(entryOf(scan));
    }
    if (rel instanceof Project project) {
      return project.getProjects().get(column) instanceof RexInputRef reference
          ? origin(project.getInput(), reference.getIndex())
          : Optional.empty();
    }
    if (rel instanceof Join join) {
      int leftWidth = join.getLeft().getRowType().getFieldCount();
      return column < leftWidth
          ? origin(join.getLeft(), column)
          : origin(join.getRight(), column - leftWidth);
    }
    return rel instanceof Filter || rel instanceof Sort || rel instanceof FromItem
        ? origin(rel.getInput(0), column)
        : Optional.empty();
  }
}
