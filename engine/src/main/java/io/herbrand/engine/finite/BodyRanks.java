package io.herbrand.engine.finite;

import io.herbrand.engine.builtin.ListFunction;
import io.herbrand.engine.builtin.NaturalArithmetic;
import io.herbrand.engine.builtin.PlainFunction;
import io.herbrand.engine.builtin.Plugin;
import io.herbrand.engine.builtin.TermShape;
import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.ScalarOperator;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.syntax.BuiltinPredicate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How far each variable of one body can grow: the least {@link GrowthRank} that a literal allows.
 */
final class BodyRanks {
  private final Map<Predicate, List<GrowthRank>> columns;
  private final long doubling;
  private final Map<Term, GrowthRank> variables = new HashMap<>();
  private boolean changed;

  /**
   * Starts with nothing known.
   *
   * @param columns the ranks of the arguments of predicates, which are zero where they are absent
   * @param doubling the growth of a list that may double, more than any pattern takes off again
   */
  BodyRanks(Map<Predicate, List<GrowthRank>> columns, long doubling) {
    this.columns = columns;
    this.doubling = doubling;
  }

  /** Lowering leaves a body in the order in which it binds, so later passes only tighten. */
  void add(List<Literal> body) {
    int passes = 0;
    do {
      changed = false;
      body.forEach(this::add);
    } while (changed && ++passes <= body.size());
  }

  private void add(Literal literal) {
    if (literal instanceof Literal.Atom atom) {
      List<GrowthRank> known = columns.get(atom.predicate());
      for (int i = 0; i < atom.arguments().size(); i++) {
        restrict(atom.arguments().get(i), known == null ? GrowthRank.ZERO : known.get(i));
      }
    } else if (literal instanceof Literal.Equal equal) {
      restrict(equal.left(), of(equal.right()));
      restrict(equal.right(), of(equal.left()));
    } else if (literal instanceof Literal.Generate generate) {
      restrict(generate.outputs().get(0), highest(generate.arguments()).number(false));
    } else if (literal instanceof Literal.Aggregate aggregate) {
      add(aggregate);
    } else if (literal instanceof Literal.Test test && test.condition() instanceof Term.Call call) {
      List<Term> arguments = call.arguments();
      if (call.operator() == PlainFunction.IN_RANGE) {
        restrict(arguments.get(2), of(arguments.get(1)).number(false));
      } else if (call.operator().equals(new ListFunction(BuiltinPredicate.MEMBER))) {
        restrict(arguments.get(0), of(arguments.get(1)).element());
      }
    }
  }

  /** A set may be empty, so what holds inside it restricts nothing outside. */
  private void add(Literal.Aggregate aggregate) {
    BodyRanks set = new BodyRanks(columns, doubling);
    set.variables.putAll(variables);
    set.add(aggregate.body());
    for (AggregateCall call : aggregate.calls()) {
      GrowthRank tuples = set.highest(call.terms());
      restrict(call.result(), call.isExtremum() ? tuples : tuples.number(true));
    }
  }

  private void restrict(Term term, GrowthRank rank) {
    if (term instanceof Term.Variable) {
      GrowthRank before = of(term);
      GrowthRank after = before.min(rank);
      variables.put(term, after);
      changed |= !after.equals(before);
    } else if (term instanceof Term.Call call && call.operator() instanceof TermShape.Build build) {
      for (int i = 0; i < call.arguments().size(); i++) {
        restrict(call.arguments().get(i), part(rank, build.shape(), i));
      }
    }
  }

  GrowthRank of(Term term) {
    if (!(term instanceof Term.Call call)) {
      return term instanceof Term.Variable
          ? variables.getOrDefault(term, GrowthRank.UNKNOWN)
          : GrowthRank.ZERO;
    }
    ScalarOperator operator = call.operator();
    List<Term> arguments = call.arguments();
    if (operator instanceof TermShape.Build build) {
      GrowthRank whole = GrowthRank.ZERO;
      for (int i = 0; i < arguments.size(); i++) {
        GrowthRank part = of(arguments.get(i));
        whole = whole.max(isTail(build.shape(), i) ? part.lengthened(i) : part.wrapped());
      }
      return whole;
    }
    if (operator instanceof ListFunction list) {
      return of(list.builtin(), arguments);
    }
    GrowthRank highest = highest(arguments);
    if (operator instanceof TermShape.Part part) {
      return part(highest, part.shape(), part.index());
    }
    if (operator instanceof NaturalArithmetic arithmetic) {
      return arithmetic.limit().isPresent()
          ? GrowthRank.ZERO
          : highest.number(arithmetic.isUnbounded());
    }
    return operator instanceof Plugin.Invocation ? highest.max(highest.number(true)) : highest;
  }

  private GrowthRank of(BuiltinPredicate builtin, List<Term> arguments) {
    GrowthRank list = of(arguments.get(0));
    return switch (builtin) {
      case HEAD, LAST, GETNTH -> list.element();
      case TAIL, DELNTH -> list.lengthened(-1);
      case INSLAST, INSNTH -> list.lengthened(1).max(of(arguments.get(1)).wrapped());
      case APPEND -> list.max(of(arguments.get(1))).lengthened(doubling);
      // Only the lists that the recursion itself has nested can make the result longer each time.
      case FLATTEN -> list.nesting() == 0 ? list : list.max(list.element()).lengthened(doubling);
      case REVERSE -> list;
      default -> GrowthRank.ZERO;
    };
  }

  private static GrowthRank part(GrowthRank whole, TermShape shape, int index) {
    return isTail(shape, index) ? whole.lengthened(-index) : whole.element();
  }

  private static boolean isTail(TermShape shape, int index) {
    return shape instanceof TermShape.Sequence list && index == list.length();
  }

  private GrowthRank highest(List<Term> terms) {
    GrowthRank highest = GrowthRank.ZERO;
    for (Term term : terms) {
      highest = highest.max(of(term));
    }
    return highest;
  }

  /** At least as many elements as the terms take off the lists that they read. */
  static long shortening(List<Term> terms) {
    long elements = 0;
    for (Term term : terms) {
      if (term instanceof Term.Call call) {
        if (call.operator() instanceof TermShape.Part part && isTail(part.shape(), part.index())) {
          elements += part.index();
        } else if (call.operator() instanceof ListFunction) {
          elements++;
        }
        elements += shortening(call.arguments());
      }
    }
    return elements;
  }
}
