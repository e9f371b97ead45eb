package io.herbrand.engine.ir;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * One function, such as a count, that a {@link Literal.Aggregate} computes for each group.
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
    Term filter)
    implements Serializable {
  public AggregateCall {
    arguments = List.copyOf(arguments);
    distinctOn = List.copyOf(distinctOn);
  }

  /** All that it reads from a solution. */
  public List<Term> terms() {
    List<Term> terms = new ArrayList<>(arguments);
    terms.addAll(distinctOn);
    terms.add(filter);
    return terms;
  }

  /** Whether a solution that comes twice changes the result. */
  public boolean countsDuplicates() {
    return distinctOn.isEmpty() && !isExtremum();
  }

  /** Whether it is a MIN or a MAX. */
  public boolean isExtremum() {
    return operator.isExtremum();
  }

  @Override
  public String toString() {
    return result
        + " = "
        + operator.symbol()
        + ("(" + IrPrinting.join(arguments, ",") + ")")
        + (distinctOn.isEmpty() ? "" : " per distinct (" + IrPrinting.join(distinctOn, ",") + ")")
        + (filter.equals(Term.TRUE) ? "" : " if " + filter);
  }
}
