package io.herbrand.sql.validate.calcite;

import io.herbrand.sql.function.operator.CastOperator;
import io.herbrand.sql.function.operator.OperatorTable;
import io.herbrand.sql.parse.OrderByItem;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.sql.validate.desugar.ColumnNaming;
import io.herbrand.sql.validate.desugar.WindowCalls;
import io.herbrand.sql.validate.typing.NoImplicitCasts;
import io.herbrand.sql.validate.typing.TermCoercions;
import io.herbrand.sql.validate.typing.TypeResolver;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Type;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.config.NullCollation;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.Resources;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlValidatorCatalogReader;
import org.apache.calcite.sql.validate.SqlValidatorException;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/** Calcite's validator, with PostgreSQL's rules for types and names. */
final class QueryValidator extends SqlValidatorImpl {
  private static final Config CONFIG =
      Config.DEFAULT
          .withConformance(StatementParser.CONFORMANCE)
          .withIdentifierExpansion(true)
          .withTypeCoercionFactory(NoImplicitCasts::new)
          .withDefaultNullCollation(NullCollation.HIGH);

  private final Map<SqlNodeList, Boolean> aggregating = new IdentityHashMap<>();
  private final UsingColumns usingColumns = new UsingColumns(this);
  private final Set<SqlValidatorNamespace> subqueriesInFrom = new HashSet<>();
  private final CalciteErrors errors;
  private final OuterAggregates outerAggregates;

  QueryValidator(
      SqlValidatorCatalogReader tables, CalciteErrors errors, OuterAggregates outerAggregates) {
    super(
        OperatorTable.TABLE,
        tables,
        CalciteTypes.FACTORY,
        errors.source().isOverFacts()
            ? CONFIG.withTypeCoercionFactory(TermCoercions::new)
            : CONFIG);
    this.errors = errors;
    this.outerAggregates = outerAggregates;
  }

  @Override
  public CalciteContextException newValidationError(
      SqlNode node, Resources.ExInst<SqlValidatorException> error) {
    return errors.noted(super.newValidationError(node, error), node, error);
  }

  @Override
  public RelDataType deriveType(SqlValidatorScope scope, SqlNode expression) {
    outerAggregates.note(expression, scope);
    if (!(expression instanceof SqlBasicCall call) || getValidatedNodeTypeIfKnown(call) != null) {
      return super.deriveType(scope, expression);
    }
    boolean watched = outerAggregates.enter(call);
    if (getTypeCoercion() instanceof TermCoercions terms) {
      terms.adjust(scope, call);
    }
    RelDataType resolved = new TypeResolver(this, scope).resolve(call);
    if (resolved != null) {
      setValidatedNodeType(call, Objects.requireNonNull(scope.nullifyType(call, resolved)));
    }
    RelDataType type = super.deriveType(scope, call);
    if (watched) {
      outerAggregates.leave(scope, type);
    }
    return type;
  }

  /** Calcite asks this for each item of the select list, and searches the whole list each time. */
  @Override
  public boolean isAggregate(SqlSelect select) {
    return select.getGroup() != null
        || select.getHaving() != null
        || aggregating.computeIfAbsent(select.getSelectList(), items -> super.isAggregate(select));
  }

  @Override
  protected void registerNamespace(
      @Nullable SqlValidatorScope using,
      @Nullable String alias,
      SqlValidatorNamespace namespace,
      boolean forceNullable) {
    // Each table is added to the scope of every join above it, and no type is made meanwhile.
    Polling.check();
    if (using != null
        && alias != null
        && !ColumnNaming.isGenerated(alias)
        && Objects.requireNonNull(namespace.getNode()).isA(SqlKind.QUERY)) {
      subqueriesInFrom.add(namespace);
    }
    super.registerNamespace(using, alias, ColumnAliases.replacing(namespace, this), forceNullable);
  }

  /** Over facts there is no session, and {@code user} is a likely name for a column. */
  @Override
  public @Nullable SqlCall makeNullaryCall(SqlIdentifier name) {
    boolean isColumn =
        getTypeCoercion() instanceof TermCoercions
            && name.isSimple()
            && name.getSimple().equalsIgnoreCase("user");
    return isColumn ? null : super.makeNullaryCall(name);
  }

  @Override
  protected void validateOrderList(SqlSelect select) {
    SqlNodeList written = select.getOrderList();
    if (written == null) {
      return;
    }
    List<SqlNode> keys =
        written.stream()
            .map(key -> ColumnQualifier.inOrderItem(key, getWhereScope(select)))
            .toList();
    select.setOrderBy(new SqlNodeList(keys, written.getParserPosition()));
    // Under DISTINCT, Calcite does not find an aggregate with FILTER in the select list.
    if (!select.isDistinct()
        || !keys.stream().allMatch(key -> isSelected(OrderByItem.of(key).value(), select))) {
      super.validateOrderList(select);
    }
  }

  private boolean isSelected(SqlNode key, SqlSelect select) {
    SqlNode value = expandOrderExpr(select, key);
    return select.getSelectList().stream()
        .anyMatch(item -> SqlUtil.stripAs(item).equalsDeep(value, Litmus.IGNORE));
  }

  @Override
  public SqlNode expand(SqlNode expression, SqlValidatorScope scope) {
    return super.expand(ColumnQualifier.inWideJoin(expression, scope), scope);
  }

  @Override
  public SqlNode expandSelectExpr(
      SqlNode item, SelectScope scope, SqlSelect select, Map<String, SqlNode> expansions) {
    return super.expandSelectExpr(
        ColumnQualifier.inWideJoin(item, scope), scope, select, expansions);
  }

  /**
   * Types what is a whole condition or column. The {@link TypeResolver} types the operands within
   * one, when the type of their call is derived.
   */
  @Override
  protected void inferUnknownTypes(RelDataType inferred, SqlValidatorScope scope, SqlNode node) {
    if (SqlTypeUtil.isBoolean(inferred)) {
      new TypeResolver(this, scope).readAs(node, CalciteTypes.fromCalcite(inferred));
    } else if (SqlUtil.stripAs(node) instanceof SqlDynamicParam parameter
        && getValidatedNodeTypeIfKnown(parameter) == null) {
      setValidatedNodeType(parameter, CalciteTypes.untypedParameter());
    }
  }

  /** Calcite would read a quoted literal as it reads a number, so each gets a cast. */
  @Override
  protected void validateValues(SqlCall values, RelDataType target, SqlValidatorScope scope) {
    List<SqlCall> rows = values.getOperandList().stream().map(SqlCall.class::cast).toList();
    int width = rows.get(0).operandCount();
    for (SqlCall row : rows) {
      if (row.operandCount() != width) {
        throw StatementText.placed(
            new HerbrandException(ErrorCode.SYNTAX, "the rows of VALUES differ in length"), row);
      }
      row.getOperandList().forEach(cell -> inferUnknownTypes(unknownType, scope, cell));
    }
    for (int i = 0; i < width && rows.size() > 1; i++) {
      int column = i;
      new TypeResolver(this, scope)
          .unify("VALUES", rows.stream().map(row -> row.<SqlNode>operand(column)).toList());
      for (SqlCall row : rows) {
        if (row.operand(column) instanceof SqlCharStringLiteral cell
            && !SqlTypeUtil.isCharacter(getValidatedNodeType(cell))) {
          Type type = CalciteTypes.fromCalcite(getValidatedNodeType(cell));
          row.setOperand(column, SyntaxNodes.call(new CastOperator(type), SqlNode.clone(cell)));
        }
      }
    }
    super.validateValues(values, target, scope);
  }

  /** A position or an alias can bring a window function here from the select list. */
  @Override
  protected void validateGroupClause(SqlSelect select) {
    super.validateGroupClause(select);
    WindowCalls.refuseIn("GROUP BY", select.getGroup());
  }

  @Override
  protected void validateHavingClause(SqlSelect select) {
    super.validateHavingClause(select);
    WindowCalls.refuseIn("HAVING", select.getHaving());
  }

  @Override
  protected void validateWhereClause(SqlSelect select) {
    SqlNode where = select.getWhere();
    if (isAggregate(select)
        || select.isDistinct()
        || (where != null && isAggregate(where))
        || SyntaxNodes.holds(select.getSelectList(), call -> call.getKind() == SqlKind.GROUPING)
        || SyntaxNodes.holds(where, call -> call.getKind() == SqlKind.GROUPING)) {
      GroupedSubqueries.markOuterColumns(select, getWhereScope(select));
    }
    super.validateWhereClause(select);
  }

  @Override
  protected void validateSelect(SqlSelect select, RelDataType targetRowType) {
    usingColumns.resolve(select);
    super.validateSelect(select, targetRowType);
  }

  @Override
  protected void validateNamespace(SqlValidatorNamespace namespace, RelDataType targetRowType) {
    super.validateNamespace(namespace, targetRowType);
    if (subqueriesInFrom.remove(namespace)) {
      ColumnAliases.hideRepeated(namespace);
    }
  }

  /** The clause holds only what desugaring has made of DISTINCT ON. */
  @Override
  protected void validateQualifyClause(SqlSelect select) {
    if (select.getQualify() != null) {
      SqlValidatorScope scope = getSelectScope(select);
      SqlNode condition = expand(select.getQualify(), scope);
      select.setQualify(condition);
      inferUnknownTypes(CalciteTypes.FACTORY.createSqlType(SqlTypeName.BOOLEAN), scope, condition);
      condition.validateExpr(this, scope);
      scope.validateExpr(condition);
    }
  }

  /** The row type of a validated query, with no name that Calcite has made up. */
  RelDataType rowTypeOf(SqlNode query) {
    RelDataType type = getValidatedNodeType(query);
    return CalciteTypes.FACTORY.createStructType(
        RelOptUtil.getFieldTypeList(type), ColumnNaming.of(query, type));
  }
}
