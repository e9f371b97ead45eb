package io.herbrand.sql.algebra;

import io.herbrand.sql.function.operator.OwnOperator;
import io.herbrand.sql.parse.StatementText;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.validate.AggregatingSelectScope;
import org.apache.calcite.sql.validate.SqlQualified;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;

/**
 * A column of an enclosing query, which the algebra holds as a function without arguments.
 * Calcite's own correlation variables lose their way in HAVING and in grouped queries, so it never
 * gets to see one.
 */
public final class OuterColumn extends OwnOperator {
  /**
   * Which column it is.
   *
   * @param item the {@link FromItem#id()}
   * @param column its position there, or the name of an {@link OuterAggregate}
   */
  public record Id(String item, String column) {
    Id(String item, int position) {
      this(item, Integer.toString(position));
    }
  }

  private final Id id;
  private final String column;
  private final RelDataType type;
  private final SqlValidatorScope query;

  private OuterColumn(Id id, String column, RelDataType type, SqlValidatorScope query) {
    super(id.item() + "." + id.column(), ReturnTypes.explicit(type));
    this.id = id;
    this.column = column;
    this.type = type;
    this.query = query;
  }

  /** The outer column that an expression is, if it is one. */
  public static Optional<OuterColumn> of(RexNode expression) {
    return expression instanceof RexCall call && call.getOperator() instanceof OuterColumn outer
        ? Optional.of(outer)
        : Optional.empty();
  }

  public static boolean occursIn(RexNode expression) {
    return of(expression).isPresent()
        || (expression instanceof RexCall call
            && call.getOperands().stream().anyMatch(OuterColumn::occursIn));
  }

  /** The outer column that a name means in a scope, if it means one. */
  public static Optional<OuterColumn> resolve(SqlIdentifier name, SqlValidatorScope scope) {
    return resolve(
        name, scope, scope instanceof AggregatingSelectScope grouped ? grouped.getParent() : scope);
  }

  /** The same, where the tables of {@code own}, if there is one, are not outer. */
  public static Optional<OuterColumn> resolve(
      SqlIdentifier name, SqlValidatorScope scope, @Nullable SqlValidatorScope own) {
    SqlValidator validator = scope.getValidator();
    if (name.isStar() || validator.makeNullaryCall(name) != null) {
      return Optional.empty();
    }
    SqlQualified qualified = scope.fullyQualify(name);
    SqlValidatorScope.ResolvedImpl resolved = new SqlValidatorScope.ResolvedImpl();
    scope.resolve(qualified.prefix(), validator.getCatalogReader().nameMatcher(), false, resolved);
    if (resolved.count() != 1 || qualified.suffix().isEmpty()) {
      return Optional.empty();
    }
    SqlValidatorScope.Resolve item = resolved.only();
    RelDataTypeField field = item.rowType().getField(qualified.suffix().get(0), true, false);
    SqlNode written = item.namespace.getEnclosingNode();
    if (item.scope == own || field == null || written == null) {
      return Optional.empty();
    }
    if (qualified.suffix().size() > 1) {
      throw StatementText.notSupported("a field of a column of an enclosing query");
    }
    Id id = new Id(FromItem.idOf(written), field.getIndex());
    return Optional.of(new OuterColumn(id, field.getName(), field.getType(), item.scope));
  }

  public Id id() {
    return id;
  }

  /** The name that the user knows it by. */
  public String column() {
    return column;
  }

  /** The scope that it comes from. */
  public SqlValidatorScope query() {
    return query;
  }

  /** Another value of the same query. */
  public OuterColumn sibling(String name, RelDataType valueType) {
    return new OuterColumn(new Id(id.item(), name), name, valueType, query);
  }

  public RexNode toRex(RexBuilder builder) {
    return builder.makeCall(type, this, List.of());
  }

  @Override
  public boolean isDynamicFunction() {
    return true;
  }
}
