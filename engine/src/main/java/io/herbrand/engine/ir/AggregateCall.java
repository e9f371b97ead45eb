package io.herbrand.engine.ir;

import java.util.List;

/**
 * One result of a {@link Literal.Aggregate}.
 *
 * @param distinctOn if not empty, solutions that agree on these terms count once; they must then
 *     agree on the arguments too
 * @param filter only solutions for which this is true count
 */
public record AggregateCall(
    Term.Variable result,
    AggregateOperator operator,
    List<Term> arguments,
    List<Term> distinctOn,
    Term filter) {
  public AggregateCall {
    arguments = List.copyOf(arguments);
    distinctOn = List.copyOf(distinctOn);
  }

  @Override
  public String toString() {
    return result
        + " = "
        + operator.symbol()
        + ("(" + Printing.join(arguments, ",") + ")")
        + (distinctOn.isEmpty() ? "" : " per distinct (" + Printing.join(distinctOn, ",") + ")")
        + (filter.equals(Term.TRUE) ? "" : " if " + filter);
  }
}
