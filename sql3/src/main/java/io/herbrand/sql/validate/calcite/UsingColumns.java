package io.herbrand.sql.validate.calcite;

import io.herbrand.sql.function.operator.CastOperator;
import io.herbrand.sql.function.operator.ChoiceOperator;
import io.herbrand.sql.parse.CopyingShuttle;
import io.herbrand.sql.parse.OrderByItem;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Turns USING and NATURAL into ON during validation, and the names of their common columns into
 * expressions. Calcite knows those names in few clauses, and joins a third table on the wrong value
 * after a FULL JOIN.
 */
final class UsingColumns {
  private static final int NATURAL = 1;
  private static final int CONDITION_TYPE = 4;
  private static final int CONDITION = 5;

  /**
   * A column of a FROM clause.
   *
   * @param tables those whose columns of that name it stands for
   */
  private record Column(
      String name, SqlNode value, RelDataType type, Set<SqlValidatorNamespace> tables) {}

  private final SqlValidatorImpl validator;
  private final List<Column> common = new ArrayList<>();

  UsingColumns(SqlValidatorImpl validator) {
    this.validator = validator;
  }

  /** Changes a SELECT that is about to be validated. Its subqueries come by themselves. */
  void resolve(SqlSelect select) {
    SqlNodeList items = select.getSelectList();
    SqlNode from = select.getFrom();
    if (from != null && SyntaxNodes.hasMergingJoin(from)) {
      expandStars(items, columnsOf(from));
    }
    if (common.isEmpty()) {
      return;
    }
    resolveConditions(from);
    SqlValidatorScope scope = validator.getWhereScope(select);
    items.replaceAll(item -> named(item, replace(item, scope)));
    select.setWhere(SyntaxNodes.ifPresent(select.getWhere(), clause -> replace(clause, scope)));
    if (select.getGroup() != null) {
      select.getGroup().replaceAll(key -> replace(key, scope));
    }
    select.setHaving(SyntaxNodes.ifPresent(select.getHaving(), clause -> replace(clause, scope)));
    select.setQualify(SyntaxNodes.ifPresent(select.getQualify(), clause -> replace(clause, scope)));
    if (select.getOrderList() != null) {
      select.getOrderList().replaceAll(key -> namesItem(key, items) ? key : replace(key, scope));
    }
  }

  private static void expandStars(SqlNodeList items, List<Column> columns) {
    for (int i = items.size() - 1; i >= 0; i--) {
      if (items.get(i) instanceof SqlIdentifier star && star.isStar() && star.names.size() == 1) {
        items.remove(i);
        int position = i;
        for (Column column : columns) {
          SqlNode name = SyntaxNodes.name(star, column.name());
          items.add(position++, named(name, CopyingShuttle.copy(column.value())));
        }
      }
    }
  }

  /** An item that was a name keeps it. */
  private static SqlNode named(SqlNode written, SqlNode value) {
    return written instanceof SqlIdentifier name && value instanceof SqlCall
        ? SqlStdOperatorTable.AS.createCall(name.getParserPosition(), value, name)
        : value;
  }

  private static boolean namesItem(SqlNode key, List<SqlNode> items) {
    return OrderByItem.of(key).value() instanceof SqlIdentifier name
        && name.isSimple()
        && items.stream().anyMatch(item -> name.getSimple().equals(SqlValidatorUtil.alias(item)));
  }

  /** The columns that a star stands for. On the way, each join gets its ON. */
  private List<Column> columnsOf(SqlNode from) {
    if (!(from instanceof SqlJoin join)) {
      SqlValidatorNamespace table = Objects.requireNonNull(validator.getNamespace(from));
      String alias = Objects.requireNonNull(SqlValidatorUtil.alias(from));
      List<Column> columns = new ArrayList<>();
      for (RelDataTypeField field : table.getRowType().getFieldList()) {
        SqlNode value = SyntaxNodes.name(from, alias, field.getName());
        columns.add(new Column(field.getName(), value, field.getType(), Set.of(table)));
      }
      return columns;
    }
    List<Column> left = columnsOf(join.getLeft());
    List<Column> right = columnsOf(join.getRight());
    List<Column> columns =
        SyntaxNodes.mergesColumns(join) ? merge(join, left, right) : new ArrayList<>();
    columns.addAll(left);
    columns.addAll(right);
    return columns;
  }

  /** Takes the common columns out of both sides, and returns them. */
  private List<Column> merge(SqlJoin join, List<Column> left, List<Column> right) {
    List<Column> merged = new ArrayList<>();
    SqlParserPos position = join.getParserPosition();
    SqlNode condition = SqlLiteral.createBoolean(true, position);
    for (SqlIdentifier name : commonNames(join, left, right)) {
      Column first = take(name, left, "left");
      Column second = take(name, right, "right");
      SqlNode equal =
          SqlStdOperatorTable.EQUALS.createCall(
              name.getParserPosition(), first.value(), second.value());
      condition =
          merged.isEmpty() ? equal : SyntaxNodes.call(SqlStdOperatorTable.AND, condition, equal);
      RelDataType type =
          Objects.requireNonNullElse(
              CalciteTypes.FACTORY.leastRestrictive(List.of(first.type(), second.type())),
              first.type());
      SqlNode value =
          switch (join.getJoinType()) {
            case RIGHT -> widened(second, type);
            case FULL ->
                ChoiceOperator.COALESCE.createCall(position, first.value(), second.value());
            default -> widened(first, type);
          };
      Set<SqlValidatorNamespace> tables = new HashSet<>(first.tables());
      tables.addAll(second.tables());
      merged.add(new Column(name.getSimple(), value, type, tables));
    }
    common.addAll(merged);
    join.setOperand(NATURAL, SqlLiteral.createBoolean(false, position));
    join.setOperand(CONDITION_TYPE, JoinConditionType.ON.symbol(position));
    join.setOperand(CONDITION, CopyingShuttle.copy(condition));
    return merged;
  }

  /** A common column has the type in which its two sides meet. */
  private static SqlNode widened(Column column, RelDataType common) {
    Type type = CalciteTypes.fromCalcite(common);
    Type own = CalciteTypes.fromCalcite(column.type());
    return own.unbounded().equals(type.unbounded()) || own.kind() == Type.Kind.VARCHAR
        ? column.value()
        : SyntaxNodes.call(new CastOperator(type.unbounded()), column.value());
  }

  private static List<SqlIdentifier> commonNames(
      SqlJoin join, List<Column> left, List<Column> right) {
    if (join.isNatural() && join.getCondition() != null) {
      throw StatementText.placed(
          new HerbrandException(ErrorCode.SYNTAX, "a NATURAL join takes no ON or USING"), join);
    }
    if (join.getCondition() instanceof SqlNodeList using) {
      return using.stream().map(SqlIdentifier.class::cast).toList();
    }
    return left.stream()
        .map(Column::name)
        .filter(name -> right.stream().anyMatch(column -> column.name().equals(name)))
        .map(name -> SyntaxNodes.name(join, name))
        .toList();
  }

  private static Column take(SqlIdentifier name, List<Column> side, String sideName) {
    List<Column> found =
        side.stream().filter(column -> name.names.equals(List.of(column.name()))).toList();
    if (found.size() != 1) {
      String where = " on the " + sideName + " of this join";
      HerbrandException error =
          found.isEmpty()
              ? new HerbrandException(
                  ErrorCode.UNKNOWN_COLUMN, "there is no column " + name + where)
              : new HerbrandException(
                  ErrorCode.INVALID_STATEMENT, "the column " + name + " is ambiguous" + where);
      throw StatementText.placed(error.withHint("join with ON instead"), name);
    }
    side.remove(found.get(0));
    return found.get(0);
  }

  private void resolveConditions(@Nullable SqlNode from) {
    if (from instanceof SqlJoin join) {
      resolveConditions(join.getLeft());
      resolveConditions(join.getRight());
      if (join.getCondition() != null) {
        join.setOperand(CONDITION, replace(join.getCondition(), validator.getJoinScope(join)));
      }
    }
  }

  private SqlNode replace(SqlNode expression, SqlValidatorScope scope) {
    return SyntaxNodes.replaceNames(
        expression, name -> name.isSimple() ? valueOf(name, scope) : name);
  }

  /** A name means a common column if the tables that have it are just those that were merged. */
  private SqlNode valueOf(SqlIdentifier name, SqlValidatorScope scope) {
    List<Column> candidates =
        common.stream().filter(column -> column.name().equals(name.getSimple())).toList();
    if (candidates.isEmpty()) {
      return name;
    }
    SqlNameMatcher matcher = validator.getCatalogReader().nameMatcher();
    Set<SqlValidatorNamespace> tables = new HashSet<>();
    for (String alias : scope.findQualifyingTableNames(name.getSimple(), name, matcher).keySet()) {
      SqlValidatorScope.ResolvedImpl resolved = new SqlValidatorScope.ResolvedImpl();
      scope.resolve(List.of(alias), matcher, false, resolved);
      if (resolved.count() == 1) {
        tables.add(resolved.only().namespace);
      }
    }
    return candidates.stream()
        .filter(column -> column.tables().equals(tables))
        .map(column -> CopyingShuttle.copy(column.value()))
        .findFirst()
        .orElse(name);
  }
}
