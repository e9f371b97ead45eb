package io.herbrand.sql.link;

import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.DisjunctiveProgram;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.ScalarOperator;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Transform;
import io.herbrand.engine.ir.Variables;
import io.herbrand.sql.function.Aggregates;
import io.herbrand.sql.function.Library;
import io.herbrand.sql.function.OrderedSet;
import io.herbrand.sql.function.Ordering;
import io.herbrand.sql.function.WordFunction;
import io.herbrand.sql.lower.Slice;
import io.herbrand.sql.lower.TopRows;
import io.herbrand.sql.window.Windowing;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.Cancellation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Refuses to order the values of an attached column that is read as text but is none, such as an
 * enum. The order of the texts is not the source's, so the answer would be wrong.
 *
 * <p>It follows such values through the rules to a fixpoint. Their <em>origin</em> is the name of
 * the attached column, and is null for any other value.
 */
final class ForeignOrders {
  private static final Set<Builtin> ORDERING_BUILTINS =
      Set.of(Builtin.LESS, Builtin.LESS_OR_EQUAL, Builtin.GREATER, Builtin.GREATER_OR_EQUAL);

  private static final Pattern ORDERING_FUNCTIONS =
      Pattern.compile("greatest|least|[<>]=? (any|all)");

  /** The functions of any type that give a number or a truth value. */
  private static final Pattern MEASURES =
      Pattern.compile("cardinality|array_(length|upper|lower|positions?)|is .*|.* (any|all)");

  /** The functions of decoded values that give back an argument, or parts of one. */
  private static final Pattern CARRIERS =
      Pattern.compile("single_value|\\[:]|trim_array|array_fill|cast<ROW.*");

  private final Cancellation cancellation;
  private final List<Runnable> steps = new ArrayList<>();
  private final Map<Place, String> origins = new HashMap<>();
  private final Map<TopRows, Map<Integer, String>> packed = new IdentityHashMap<>();
  private final List<Body> bodies = new ArrayList<>();

  /** Where the rule of a scalar subquery hands its value to the rule that uses it. */
  private final Set<Place> singlePlaces = new HashSet<>();

  private boolean changed;

  private record Place(Predicate predicate, int column) {}

  ForeignOrders(Cancellation cancellation) {
    this.cancellation = cancellation;
  }

  /** Adds the attached tables and the rules that some predicates depend on. */
  void add(Linked part) {
    part.attached()
        .forEach(
            (predicate, table) -> {
              for (int i = 0; i < predicate.arity(); i++) {
                if (table.fields().get(i).hasForeignOrder()) {
                  mark(predicate, i, table.name() + "." + table.columns().get(i).name());
                }
              }
            });
    // What is solved has the columns of its program's predicate, maybe after a model's number.
    part.solved()
        .forEach(
            (predicate, entry) -> {
              Predicate own = Linked.ownForm(predicate, entry);
              steps.add(() -> copy(own, predicate, predicate.arity() - own.arity()));
            });
    add(part.program());
  }

  private void add(Program program) {
    program.rules().forEach(rule -> add(List.of(rule.head()), rule.body(), rule.location()));
    program.transforms().forEach(transform -> steps.add(() -> follow(transform)));
  }

  void add(DisjunctiveProgram program) {
    add(program.normal());
    program.clauses().forEach(clause -> add(clause.head(), clause.body(), clause.location()));
    program.weakConstraints().forEach(weak -> add(List.of(), weak.body(), weak.location()));
  }

  private void add(List<Atom> heads, List<Literal> body, @Nullable Location location) {
    if (!body.isEmpty()) {
      bodies.add(new Body(heads, body, location));
    }
  }

  /** Fails if any of the rules orders such a value, or the order of their output does. */
  void check(Predicate output, Ordering ordering) {
    if (changed) {
      bodies.forEach(Body::survey);
    }
    while (changed) {
      changed = false;
      cancellation.check();
      steps.forEach(Runnable::run);
      bodies.forEach(Body::follow);
    }
    refuse(ordering, columnsOf(output));
  }

  private IntFunction<@Nullable String> columnsOf(Predicate predicate) {
    return column -> origins.get(new Place(predicate, column));
  }

  private void mark(Predicate predicate, int column, @Nullable String origin) {
    note(origins, new Place(predicate, column), origin);
  }

  private <K> void note(Map<K, String> known, K key, @Nullable String origin) {
    changed |= origin != null && known.putIfAbsent(key, origin) == null;
  }

  private void copy(Predicate from, Predicate to, int offset) {
    for (int i = 0; i < from.arity() && offset + i < to.arity(); i++) {
      mark(to, offset + i, columnsOf(from).apply(i));
    }
  }

  private void follow(Transform transform) {
    for (Predicate input : transform.inputs()) {
      copy(input, transform.output(), 0);
      IntFunction<@Nullable String> columns = columnsOf(input);
      if (transform.operator() instanceof Slice slice) {
        refuse(slice.ordering(), columns);
      } else if (transform.operator() instanceof Windowing windowing) {
        refuse(windowing.ties(), columns);
        int column = input.arity();
        for (Windowing.Call call : windowing.calls()) {
          mark(transform.output(), column++, resultOf(call, columns));
        }
      }
    }
  }

  private static @Nullable String resultOf(
      Windowing.Call call, IntFunction<@Nullable String> columns) {
    refuse(call.window().order(), columns);
    if (call instanceof Windowing.FrameCall frame) {
      return resultOf(frame.operator(), i -> columns.apply(frame.arguments().get(i)));
    }
    List<Integer> arguments = ((Windowing.PositionalCall) call).arguments();
    return first(arguments.size(), i -> columns.apply(arguments.get(i)));
  }

  private static @Nullable String resultOf(
      AggregateOperator operator, IntFunction<@Nullable String> arguments) {
    if (operator == AggregateOperator.Standard.MIN
        || operator == AggregateOperator.Standard.MAX
        || operator instanceof OrderedSet) {
      refuse(arguments.apply(0));
    } else if (operator instanceof Aggregates.StringAgg joined) {
      refuse(joined.ordering(), arguments);
    } else if (operator instanceof Aggregates.ArrayAgg gathered) {
      refuse(gathered.ordering(), arguments);
      return arguments.apply(0);
    }
    return null;
  }

  private static @Nullable String first(int count, IntFunction<@Nullable String> values) {
    String origin = null;
    for (int i = 0; i < count && origin == null; i++) {
      origin = values.apply(i);
    }
    return origin;
  }

  private static void refuse(Ordering ordering, IntFunction<@Nullable String> columns) {
    ordering.keys().forEach(key -> refuse(columns.apply(key.column())));
  }

  private static void refuse(@Nullable String origin) {
    if (origin != null) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED,
              "ordering by "
                  + origin
                  + " is not supported: it is an enum or another type that is read as text,"
                  + " without its order")
          .withHint(
              "list values with IN, rank them with CASE, or compare their texts with"
                  + " CAST(x AS VARCHAR)");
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
        if (call.operator().equals(Library.SINGLE_VALUE)) {
          single.addAll(call.arguments());
        }
        call.arguments().forEach(this::survey);
      }
    }

    private void follow(Literal literal) {
      Variables.terms(literal).forEach(this::originOf);
      if (literal instanceof Atom atom) {
        IntStream.range(0, atom.arguments().size())
            .forEach(i -> bind(atom.arguments().get(i), columnsOf(atom.predicate()).apply(i)));
      } else if (literal instanceof Literal.Equal equal) {
        assign(equal.left(), equal.right());
        assign(equal.right(), equal.left());
      } else if (literal instanceof Literal.Generate generate) {
        String origin = first(generate.arguments().size(), originsOf(generate.arguments()));
        Map<Integer, String> columns =
            generate.generator() instanceof TopRows rows ? packedBy(rows) : Map.of();
        IntStream.range(0, generate.outputs().size())
            .forEach(
                i -> bind(generate.outputs().get(i), origin != null ? origin : columns.get(i)));
      } else if (literal instanceof Literal.Nested nested) {
        nested.body().forEach(this::follow);
        if (nested instanceof Literal.Aggregate aggregate) {
          aggregate.calls().forEach(call -> bind(call.result(), resultOf(call)));
        }
      }
    }

    private @Nullable String resultOf(AggregateCall call) {
      IntFunction<@Nullable String> arguments = originsOf(call.arguments());
      if (call.isExtremum() && isSingle(call.result())) {
        return arguments.apply(0);
      } else if (call.operator() instanceof TopRows rows) {
        refuse(rows.slice().ordering(), arguments);
        for (int i = 0; i < rows.columns().size(); i++) {
          note(packedBy(rows), i, arguments.apply(rows.columns().get(i)));
        }
        // With one column it may serve as an array.
        return rows.columns().size() == 1 ? packedBy(rows).get(0) : null;
      }
      return ForeignOrders.resultOf(call.operator(), arguments);
    }

    private Map<Integer, String> packedBy(TopRows rows) {
      return packed.computeIfAbsent(rows, absent -> new HashMap<>());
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

    private IntFunction<@Nullable String> originsOf(List<Term> terms) {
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

  private static boolean orders(ScalarOperator operator) {
    return operator instanceof Builtin builtin
        ? ORDERING_BUILTINS.contains(builtin)
        : ORDERING_FUNCTIONS.matcher(operator.symbol()).matches();
  }

  /** Whether the result may be an argument, hold one or be a part of one. */
  private static boolean carries(ScalarOperator operator) {
    if (operator instanceof Builtin) {
      return operator == Builtin.CASE || operator == Builtin.COALESCE;
    } else if (operator instanceof WordFunction) {
      return !MEASURES.matcher(operator.symbol()).matches();
    }
    // SQL's other functions take and give values of set types, whereas those of rules take terms.
    boolean ofSql = operator.getClass().getPackage().equals(Library.class.getPackage());
    return !ofSql || CARRIERS.matcher(operator.symbol()).matches();
  }
}
