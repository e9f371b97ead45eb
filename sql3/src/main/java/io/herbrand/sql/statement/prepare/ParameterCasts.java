package io.herbrand.sql.statement.prepare;

import io.herbrand.sql.function.operator.CastOperator;
import io.herbrand.sql.parse.Statement;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Type;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a statement so that each {@code ?} is cast to the type of its bound value. One that is a
 * whole cell of INSERT or UPDATE, or a count of rows, stays bare: its value is converted directly,
 * whatever its type.
 */
final class ParameterCasts extends SqlShuttle implements Statement.ParameterizedVisitor<Statement> {
  private final List<Type> types;
  private final Set<@Nullable SqlNode> bare = Collections.newSetFromMap(new IdentityHashMap<>());
  private final BitSet operands = new BitSet();
  private final BitSet compared = new BitSet();

  ParameterCasts(List<Type> types) {
    this.types = types;
  }

  /** The parameters that it has met, but for those that stay bare. */
  BitSet operands() {
    return operands;
  }

  /** The parameters that it has met as a whole side of a comparison. */
  BitSet compared() {
    return compared;
  }

  Statement rewrite(Statement statement) {
    return statement instanceof Statement.Parameterized parameterized
        ? parameterized.accept(this)
        : statement;
  }

  @Override
  public Statement visit(Statement.Query query) {
    return new Statement.Query(rewrite(query.query()));
  }

  @Override
  public Statement visit(Statement.Explain explain) {
    return new Statement.Explain(rewrite(explain.query()), explain.analyze());
  }

  @Override
  public Statement visit(Statement.ExplainWhy why) {
    bare.addAll(why.arguments());
    return new Statement.ExplainWhy(
        why.name(), why.arguments().stream().map(this::rewrite).toList());
  }

  @Override
  public Statement visit(Statement.Insert insert) {
    if (insert.rows() instanceof SqlCall rows && rows.getKind() == SqlKind.VALUES) {
      rows.getOperandList().forEach(row -> bare.addAll(((SqlCall) row).getOperandList()));
    }
    return new Statement.Insert(
        (SqlNodeList) optional(insert.with()),
        insert.table(),
        insert.columns(),
        optional(insert.rows()));
  }

  @Override
  public Statement visit(Statement.Update update) {
    return new Statement.Update(
        rewrite(update.target()), update.assignments().stream().map(this::rewrite).toList());
  }

  @Override
  public Statement visit(Statement.Delete delete) {
    return new Statement.Delete(rewrite(delete.target()));
  }

  @Override
  public Statement visit(Statement.CopyTo copy) {
    return new Statement.CopyTo(rewrite(copy.query()), copy.file(), copy.options());
  }

  @Override
  public Statement visit(Statement.CreateTableAs create) {
    return new Statement.CreateTableAs(
        create.name(),
        create.existing(),
        create.columns(),
        rewrite(create.query()),
        create.withData());
  }

  private Statement.Target rewrite(Statement.Target target) {
    return new Statement.Target(
        (SqlNodeList) optional(target.with()),
        target.table(),
        target.alias(),
        optional(target.others()),
        optional(target.condition()));
  }

  private Statement.Assignment rewrite(Statement.Assignment assignment) {
    bare.add(assignment.value());
    return new Statement.Assignment(assignment.column(), rewrite(assignment.value()));
  }

  private SqlNode rewrite(SqlNode node) {
    return Objects.requireNonNull(node.accept(this));
  }

  private @Nullable SqlNode optional(@Nullable SqlNode node) {
    return node == null ? null : rewrite(node);
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call instanceof SqlOrderBy sorted) {
      bare.add(sorted.offset);
      bare.add(sorted.fetch);
    } else if (call instanceof SqlSelect select) {
      bare.add(select.getOffset());
      bare.add(select.getFetch());
    } else if (call.isA(SqlKind.BINARY_COMPARISON)
        || call.isA(Set.of(SqlKind.BETWEEN, SqlKind.IN, SqlKind.NOT_IN))) {
      call.getOperandList().forEach(this::noteCompared);
    }
    return super.visit(call);
  }

  private void noteCompared(SqlNode side) {
    if (side instanceof SqlDynamicParam parameter) {
      compared.set(parameter.getIndex());
    } else if (side instanceof SqlNodeList list) {
      list.forEach(this::noteCompared);
    }
  }

  @Override
  public SqlNode visit(SqlDynamicParam parameter) {
    if (bare.contains(parameter)) {
      return parameter;
    }
    operands.set(parameter.getIndex());
    Type type = types.get(parameter.getIndex());
    return type.equals(BoundValue.UNTYPED)
        ? parameter
        : CastOperator.stating(type).createCall(parameter.getParserPosition(), parameter);
  }
}
