package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Transform;
import io.herbrand.sql.algebra.VolatileCall;
import io.herbrand.sql.function.operator.WindowOperator;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.sql.window.PositionalFunction;
import io.herbrand.sql.window.WindowTransform;
import io.herbrand.sql.window.WindowTransform.Extent;
import io.herbrand.sql.window.WindowTransform.FrameCall;
import io.herbrand.sql.window.WindowTransform.PositionalCall;
import io.herbrand.sql.window.WindowTransform.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;

/**
 * Lowers the window functions of one projection. Its input, with all that they read, becomes a
 * predicate, and a transform appends their results.
 */
final class WindowLowering {
  private final ScalarLowering scalars;
  private final RuleBody inner;
  private final List<Variable> outer;

  /** The columns of the transform's input, as the inner body knows them. */
  private final List<Term> columns = new ArrayList<>();

  private final Map<WindowTransform.Call, Variable> calls = new LinkedHashMap<>();
  private final Map<Integer, Term> carried = new HashMap<>();

  /** A projection without window functions, and the row that it reads. */
  record Lowered(List<RexNode> projects, OrderedRow row) {}

  private WindowLowering(ScalarLowering scalars, RuleBody inner, List<Variable> outer) {
    this.scalars = scalars;
    this.inner = inner;
    this.outer = outer;
    columns.addAll(outer);
  }

  /** The row starts with the columns of the projection's input. */
  static Lowered lower(
      Project project, QueryLowering lowering, ScalarLowering scalars, RuleBody body) {
    RelNode input = project.getInput();
    int width = input.getRowType().getFieldCount();
    CallExtractor extractor = new CallExtractor(width, WindowOperator.class::isInstance);
    List<RexNode> projects = extractor.apply(project.getProjects());

    CorrelatedRuns runs = lowering.runs(project, body);
    RuleBody inner = runs.newBody();
    OrderedRow ordered = lowering.lowerOrdered(input, inner);
    List<Term> source = ordered.columns();
    RuleBody scope = inner.correlate(input, source);
    WindowLowering windows = new WindowLowering(scalars, scope, runs.outer());
    List<Term> results =
        extractor.calls().stream().map(call -> windows.result(call, source, body)).toList();

    // DISTINCT ON copies an item of the select list into its window, and both are one draw.
    CallExtractor drawn =
        new CallExtractor(
            width + results.size(),
            operator -> operator instanceof VolatileCall draw && scope.hasDrawn(draw));
    projects = drawn.apply(projects);

    // A subquery reads the row through a correlation, which the finder does not see.
    boolean readsAll =
        projects.stream().anyMatch(each -> RexUtil.SubQueryFinder.find(each) != null);
    ImmutableBitSet read =
        readsAll ? ImmutableBitSet.range(width) : RelOptUtil.InputFinder.bits(projects, null);
    List<Term> row = new ArrayList<>(Collections.nCopies(width, Term.NULL));

    for (int field : read.intersect(ImmutableBitSet.range(width))) {
      String name = input.getRowType().getFieldNames().get(field);
      row.set(field, windows.carry(source.get(field), name, body));
    }
    List<Term> draws =
        drawn.calls().stream()
            .map(call -> windows.carry(scalars.lower(call, source, scope), "", body))
            .toList();
    List<SortTerm> order =
        ordered.order().stream()
            .map(item -> new SortTerm(windows.carry(item.value(), "", body), item.key()))
            .toList();
    windows.addTo(body, ordered.fullOrder());
    results.forEach(result -> row.add(body.name(result, "")));
    row.addAll(draws);
    return new Lowered(projects, new OrderedRow(row, order, List.of()));
  }

  /** A term of the inner body, as the body that reads the transform will see it. */
  private Term carry(Term term, String name, RuleBody body) {
    return carried.computeIfAbsent(column(term), column -> body.fresh(name));
  }

  /** Ends the inner body, whose rows have this order, and reads the transform. */
  private void addTo(RuleBody body, List<SortTerm> order) {
    RuleSet rules = body.rules();
    RowOrder ties =
        new RowOrder(order.stream().map(item -> item.at(column(item.value()))).toList());
    Predicate input = rules.helper("rows", columns.size(), Semantics.BAG);
    inner.derive(input, columns);
    Predicate output = rules.helper("window", columns.size() + calls.size(), Semantics.BAG);
    rules.add(
        new Transform(
            output, List.of(input), new WindowTransform(List.copyOf(calls.keySet()), ties)));
    List<Term> arguments = new ArrayList<>(outer);
    for (int column = outer.size(); column < columns.size(); column++) {
      arguments.add(carried.computeIfAbsent(column, unread -> body.fresh("")));
    }
    arguments.addAll(calls.values());
    body.add(new Literal.Atom(output, arguments));
  }

  private Term result(RexCall call, List<Term> source, RuleBody body) {
    WindowOperator operator = (WindowOperator) call.getOperator();
    WindowOperator.Operands<RexNode> operands = operator.split(call.getOperands());
    Function<RexNode, TypedTerm> lower = each -> scalars.typed(each, source, inner);
    List<TypedTerm> keys = operands.order().stream().map(lower).toList();
    Window window =
        window(operands.partition().stream().map(lower).toList(), keys, operator.shape().order());
    Extent extent =
        new Extent(
            operator.shape().frame(),
            offset(operands.start(), keys, lower),
            offset(operands.end(), keys, lower));
    Term filter = inner.name(lower.apply(operands.filter()).term(), "");
    List<TypedTerm> arguments = new ArrayList<>();
    RuleBody filtered = inner.under(() -> filter);
    for (RexNode argument : operands.arguments()) {
      Term term = scalars.lower(argument, source, filtered);
      Term guarded = filter.equals(Term.TRUE) ? term : filtered.name(term, "");
      arguments.add(new TypedTerm(guarded, argument.getType()));
    }

    PositionalFunction function = PositionalFunction.named(operator.getName()).orElse(null);
    if (function != null) {
      List<Term> terms = new ArrayList<>();
      for (TypedTerm argument : arguments) {
        terms.add(
            function.isCount(terms.size()) ? argument.term() : argument.widenTo(call.getType()));
      }
      return add(new PositionalCall(function, columns(terms), window, extent), body);
    }
    AggregateTerms.Target frames =
        (aggregate, terms, kept) ->
            add(new FrameCall(aggregate, columns(terms), column(kept), window, extent), body);
    return new AggregateTerms(inner, frames, List.of(), filter)
        .result(operator.aggregate(), arguments, List.of());
  }

  /** Each run of a correlated subquery is a partition apart. */
  private Window window(List<TypedTerm> partition, List<TypedTerm> keys, RowOrder order) {
    List<Integer> partitionColumns = new ArrayList<>(Util.range(outer.size()));
    partition.forEach(key -> partitionColumns.add(column(key.key())));
    return new Window(partitionColumns, order.renumbered(key -> column(keys.get(key).term())));
  }

  private List<Integer> offset(
      List<RexNode> offset, List<TypedTerm> keys, Function<RexNode, TypedTerm> lower) {
    if (offset.size() < 2) {
      return columns(offset.stream().map(lower).map(TypedTerm::term).toList());
    }
    TypedTerm key = keys.get(0);
    RexNode limit = offset.get(1);
    if (SqlTypeUtil.isExactNumeric(key.type())
        && SqlTypeUtil.isExactNumeric(offset.get(0).getType())) {
      // A frame may reach beyond the range of the key's type.
      Builtin move =
          limit.getKind() == SqlKind.PLUS ? Builtin.DECIMAL_ADD : Builtin.DECIMAL_SUBTRACT;
      return columns(
          List.of(key.term(), Term.call(move, key.term(), lower.apply(offset.get(0)).term())));
    }
    if (!SqlTypeUtil.isNumeric(key.type())
        && !SqlTypeUtil.isInterval(key.type())
        && !SqlTypeUtil.isDate(key.type())
        && !SqlTypeUtil.isTimestamp(key.type())) {
      throw StatementText.notSupported(
          "RANGE with an offset over " + CalciteTypes.nameOf(key.type()));
    }
    return columns(List.of(key.widenTo(limit.getType()), lower.apply(limit).term()));
  }

  private Variable add(WindowTransform.Call call, RuleBody body) {
    return calls.computeIfAbsent(call, added -> body.fresh(added.toString().replace("#", "")));
  }

  private List<Integer> columns(List<Term> terms) {
    return terms.stream().map(this::column).toList();
  }

  private int column(Term term) {
    if (columns.lastIndexOf(term) < outer.size()) {
      columns.add(term);
    }
    return columns.lastIndexOf(term);
  }
}
