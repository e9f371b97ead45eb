package io.herbrand.sql.validate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Marks the rows of a table or subquery in FROM, so that an {@link OuterColumn} can name them. */
public final class FromItem extends SingleRel {
  private final String id;

  FromItem(RelNode input, String id) {
    super(input.getCluster(), input.getTraitSet(), input);
    this.id = id;
  }

  /** An item's alias with its position, which is the same in every copy of the syntax tree. */
  static String idOf(SqlNode item) {
    SqlIdentifier alias =
        item instanceof SqlIdentifier table ? table : ((SqlCall) item).<SqlIdentifier>operand(1);
    SqlParserPos position = alias.getParserPosition();
    String name = alias.names.get(alias.names.size() - 1);
    return name + "@" + position.getLineNum() + ":" + position.getColumnNum();
  }

  /** For each column of a relation, the column of an item that it copies, if any. */
  public static List<Optional<OuterColumn.Id>> sourcesOf(RelNode rel) {
    List<Optional<OuterColumn.Id>> sources = new ArrayList<>();
    int width = rel.getRowType().getFieldCount();
    if (rel instanceof FromItem item) {
      for (int column = 0; column < width; column++) {
        sources.add(Optional.of(new OuterColumn.Id(item.id, column)));
      }
    } else if (rel instanceof Join || rel instanceof Filter) {
      rel.getInputs().forEach(input -> sources.addAll(sourcesOf(input)));
    } else if (rel instanceof Project project) {
      List<Optional<OuterColumn.Id>> below = sourcesOf(project.getInput());
      for (RexNode column : project.getProjects()) {
        sources.add(
            column instanceof RexInputRef copy ? below.get(copy.getIndex()) : Optional.empty());
      }
    } else if (rel instanceof Aggregate aggregate) {
      List<Optional<OuterColumn.Id>> below = sourcesOf(aggregate.getInput());
      aggregate.getGroupSet().forEach(column -> sources.add(below.get(column)));
    }
    sources.addAll(Collections.nCopies(width - sources.size(), Optional.empty()));
    return sources;
  }

  String id() {
    return id;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new FromItem(sole(inputs), id);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("id", id);
  }
}
