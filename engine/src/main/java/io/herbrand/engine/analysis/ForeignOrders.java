package io.herbrand.engine.analysis;

import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.DisjunctiveProgram;
import io.herbrand.engine.ir.Generator;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.ScalarOperator;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Variables;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.Polling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses to order the values of another database's column that is read as text but is none, such
 * as an enum. The order of the texts is not the source's, so the answer would be wrong.
 *
 * <p>It follows such values through rules to a fixpoint. Their <em>origin</em> is the name of that
 * column, and is null for any other value. A front end with operators of its own extends it.
 */
public class ForeignOrders {
  private static final Set<Builtin> COMPARISONS =
      Set.of(Builtin.LESS, Builtin.LESS_OR_EQUAL, Builtin.GREATER, Builtin.GREATER_OR_EQUAL);

  private final String hint;
  private final List<Program> programs = new ArrayList<>();
  private final List<Body> bodies = new ArrayList<>();
  private final Map<Place, String> origins = new HashMap<>();

  /** Where the rule of a scalar subquery hands its value to the rule that uses it. */
  private final Set<Place> singlePlaces = new HashSet<>();

  private boolean changed;

  private record Place(Predicate predicate, int column) {}

  /** The origins of some columns or arguments. */
  protected interface Origins {
    @Nullable String at(int index);
  }

  /** With what a refusal advises. */
  public ForeignOrders(String hint) {
    this.hint = hint;
  }

  /** Notes that a column may hold values of an origin. */
  public final void mark(Predicate predicate, int column, @Nullable String origin) {
    note(origins, new Place(predicate, column), origin);
  }

  /** The rules are looked at only if a column gets marked. */
  public final void add(Program program) {
    programs.add(program);
  }

  public final void add(DisjunctiveProgram program) {
    add(program.normal());
    program.clauses().forEach(clause -> add(clause.head(), clause.body(), clause.location()));
    program.weakConstraints().forEach(weak -> add(List.of(), weak.body(), weak.location()));
  }

  private void add(List<Atom> heads, List<Literal> body, @Nullable Location location) {
    if (!body.isEmpty()) {
      bodies.add(new Body(heads, body, location));
    }
  }

  /** Fails if a rule orders the values of a marked column. */
  public final void check() {
    if (changed) {
      for (Program program : programs) {
        program.rules().forEach(rule -> add(List.of(rule.head()), rule.body(), rule.location()));
      }
      programs.clear();
      bodies.forEach(Body::survey);
    }
    while (changed) {
      changed = false;
      Polling.check();
      followBeyondRules();
      bodies.forEach(Body::follow);
    }
  }

  /** Marks the predicates that are computed from others by something else than rules. */
  protected void followBeyondRules() {}

  /** Checks an aggregate, and returns the origin of its result. */
  protected @Nullable String aggregated(AggregateOperator operator, Origins arguments) {
    if (operator.isExtremum()) {
      refuse(arguments.at(0));
    }
    return null;
  }

  /** The origin of a generator's column, if none of its arguments has one. */
  protected @Nullable String generated(Generator generator, int column) {
    return null;
  }

  /** Whether it takes a MIN only to get the value of a single row. */
  protected boolean takesOnlyRow(ScalarOperator operator) {
    return false;
  }

  protected boolean orders(ScalarOperator operator) {
    return operator instanceof Builtin builtin && COMPARISONS.contains(builtin);
  }

  /** Whether the result may be an argument, hold one or be a part of one. */
  protected boolean carries(ScalarOperator operator) {
    return !(operator instanceof Builtin)
        || operator == Builtin.CASE
        || operator == Builtin.COALESCE;
  }

  protected final Origins columnsOf(Predicate predicate) {
    return column -> origins.get(new Place(predicate, column));
  }

  /** Keeps an origin. If it is news, all rules are followed once more. */
  protected final <K> void note(Map<K, String> known, K key, @Nullable String origin) {
    changed |= origin != null && known.putIfAbsent(key, origin) == null;
  }

  protected static @Nullable String first(int count, Origins values) {
    String origin = null;
    for (int i = 0; i < count && origin == null; i++) {
      origin = values.at(i);
    }
    return origin;
  }

  protected final void refuse(@Nullable String origin) {
    if (origin != null) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED,
              "ordering by %s is not supported: it is an enum or another type that is read as text, without its order"
                  .formatted(origin))
          .withHint(hint);
    }
  }

  /** The origins of the variables of one rule. */
  private final class Body {
    private final List<Atom> heads;
    private final List<Literal> literals;
    private final @Nullable Location location;
    private final Map<Term, String> variables = new HashMap<>();

    /** Those that take their values from a relation, and so not from what they are equal to. */
    private final Set<Term> stored = new HashSet<>();

    /** The results of the MIN by which a scalar subquery picks its only row. */
    private final Set<Term> single = new HashSet<>();

    Body(List<Atom> heads, List<Literal> literals, @Nullable Location location) {
      this.heads = heads;
      this.literals = literals;
      this.location = location;
    }

    void survey() {
      heads.forEach(head -> head.arguments().forEach(this::survey));
      literals.forEach(literal -> survey(literal, List.of()));
      for (Atom atom : Atoms.in(literals)) {
        for (int i = 0; i < atom.arguments().size(); i++) {
          if (single.contains(atom.arguments().get(i))) {
            singlePlaces.add(new Place(atom.predicate(), i));
          }
        }
      }
    }

    private boolean isSingle(Term result) {
      return single.contains(result)
          || heads.stream()
              .map(head -> new Place(head.predicate(), head.arguments().indexOf(result)))
              .anyMatch(singlePlaces::contains);
    }

    void follow() {
      try {
        literals.forEach(this::follow);
        for (Atom head : heads) {
          for (int i = 0; i < head.arguments().size(); i++) {
            mark(head.predicate(), i, originOf(head.arguments().get(i)));
          }
        }
      } catch (HerbrandException e) {
        throw e.at(location);
      }
    }

    private void survey(Literal literal, List<Term.Variable> passedIn) {
      if (literal instanceof Atom atom) {
        atom.arguments().stream().filter(term -> !passedIn.contains(term)).forEach(stored::add);
      } else if (literal instanceof Literal.Nested nested) {
        nested.body().forEach(inner -> survey(inner, nested.inputs()));
      }
      Variables.terms(literal).forEach(this::survey);
    }

    private void survey(Term term) {
      if (term instanceof Term.Call call) {
        if (takesOnlyRow(call.operator())) {
          single.addAll(call.arguments());
        }
        call.arguments().forEach(this::survey);
      }
    }

    private void follow(Literal literal) {
      Variables.terms(literal).forEach(this::originOf);
      if (literal instanceof Atom atom) {
        for (int i = 0; i < atom.arguments().size(); i++) {
          bind(atom.arguments().get(i), columnsOf(atom.predicate()).at(i));
        }
      } else if (literal instanceof Literal.Equal equal) {
        assign(equal.left(), equal.right());
        assign(equal.right(), equal.left());
      } else if (literal instanceof Literal.Generate generate) {
        String origin = first(generate.arguments().size(), originsOf(generate.arguments()));
        for (int i = 0; i < generate.outputs().size(); i++) {
          bind(
              generate.outputs().get(i),
              origin != null ? origin : generated(generate.generator(), i));
        }
      } else if (literal instanceof Literal.Nested nested) {
        nested.body().forEach(this::follow);
        if (nested instanceof Literal.Aggregate aggregate) {
          aggregate.calls().forEach(call -> bind(call.result(), resultOf(call)));
        }
      }
    }

    private @Nullable String resultOf(AggregateCall call) {
      Origins arguments = originsOf(call.arguments());
      return call.isExtremum() && isSingle(call.result())
          ? arguments.at(0)
          : aggregated(call.operator(), arguments);
    }

    private void assign(Term target, Term value) {
      if (!stored.contains(target)) {
        bind(target, originOf(value));
      }
    }

    private void bind(Term term, @Nullable String origin) {
      if (term instanceof Term.Variable) {
        note(variables, term, origin);
      }
    }

    private Origins originsOf(List<Term> terms) {
      return i -> originOf(terms.get(i));
    }

    private @Nullable String originOf(Term term) {
      if (!(term instanceof Term.Call call)) {
        return variables.get(term);
      }
      String origin = null;
      for (Term argument : call.arguments()) {
        String found = originOf(argument);
        origin = origin != null ? origin : found;
      }
      if (origin != null && orders(call.operator())) {
        refuse(origin);
      }
      return origin != null && carries(call.operator()) ? origin : null;
    }
  }
}
