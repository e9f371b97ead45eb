package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.sql.function.operator.SetReturningOperator;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * Lowers the functions of a select list that give rows, such as {@code unnest}, to one generator in
 * which they run side by side.
 */
final class SetFunctionLowering {
  /** A select list without set functions, over a row that has their values at its end. */
  record Expanded(List<RexNode> columns, List<Term> input) {}

  private SetFunctionLowering() {}

  static boolean occurIn(Project project) {
    return CallExtractor.occursIn(project, SetReturningOperator.class);
  }

  static Expanded expand(
      List<RexNode> columns, List<Term> input, ScalarLowering scalars, RuleBody body) {
    CallExtractor found = new CallExtractor(input.size(), SetReturningOperator.class::isInstance);
    List<RexNode> plain = found.visitList(columns);
    if (found.calls().isEmpty()) {
      return new Expanded(columns, input);
    }
    List<ZippedSequences.Source> sources = new ArrayList<>();
    List<Term> arguments = new ArrayList<>();
    List<Variable> outputs = new ArrayList<>();
    for (RexCall call : found.calls()) {
      List<TypedTerm> operands = scalars.operands(call, input, body);
      if (call.getOperator().equals(SetReturningOperator.SERIES)) {
        sources.add(ZippedSequences.Source.SERIES);
        seriesArguments(call.getType(), operands)
            .forEach(term -> arguments.add(body.name(term, "")));
      } else if (call.getOperator().equals(SetReturningOperator.UNNEST)) {
        sources.add(ZippedSequences.Source.ELEMENTS);
        arguments.add(body.name(flattened(operands.get(0)), "array"));
      } else {
        sources.add(ZippedSequences.Source.ORDINALITY);
      }
      outputs.add(body.fresh("element"));
    }
    body.add(new Literal.Generate(new ZippedSequences(sources), arguments, outputs));
    return new Expanded(plain, RuleBody.concat(input, outputs));
  }

  private static Term flattened(TypedTerm array) {
    boolean isNested = CalciteTypes.fromCalcite(array.type()).element().kind() == Kind.ARRAY;
    return isNested
        ? Terms.apply(SetReturningOperator.FLATTEN, List.of(array.term()))
        : array.term();
  }

  private static List<Term> seriesArguments(RelDataType type, List<TypedTerm> operands) {
    RelDataType ofStep =
        SqlTypeUtil.isNumeric(type) ? type : CalciteTypes.toCalcite(Kind.INTERVAL, true);
    Term step = operands.size() > 2 ? operands.get(2).widenTo(ofStep) : Terms.integer(1);
    return List.of(operands.get(0).widenTo(type), operands.get(1).widenTo(type), step);
  }
}
