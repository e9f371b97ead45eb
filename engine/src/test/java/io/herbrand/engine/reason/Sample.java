package io.herbrand.engine.reason;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A random program over the integers 0 to 2, in a syntax tree of the tests' own. Its predicates lie
 * in two layers and aggregates read only the lower one, so that they are stratified.
 */
final class Sample {
  static final int DOMAIN = 3;

  sealed interface Condition {}

  /** An argument is a digit, a variable or {@code _}. */
  record Atom(String predicate, List<String> arguments) implements Condition {
    @Override
    public String toString() {
      return predicate + (arguments.isEmpty() ? "" : "(" + String.join(",", arguments) + ")");
    }
  }

  record Not(Atom atom) implements Condition {
    @Override
    public String toString() {
      return "not " + atom;
    }
  }

  record Compare(String left, String operator, String right) implements Condition {
    @Override
    public String toString() {
      return left + " " + operator + " " + right;
    }
  }

  /** {@code lower <= function{tuple : body} operator bound}. With the bound N, it assigns N. */
  record Aggregate(
      boolean negated,
      String lower,
      String function,
      List<String> tuple,
      List<Condition> body,
      String operator,
      String bound)
      implements Condition {
    boolean assigns() {
      return bound.equals("N");
    }

    String set() {
      return "{" + String.join(",", tuple) + " : " + join(body, ", ") + "}";
    }

    String positive() {
      return (lower.isEmpty() ? "" : lower + " <= ")
          + function
          + set()
          + " "
          + operator
          + " "
          + bound;
    }

    @Override
    public String toString() {
      return (negated ? "not " : "") + positive() + (assigns() ? ", #mod(N,2,M)" : "");
    }
  }

  /** A rule, a constraint or, with a weight, a weak constraint. */
  record Statement(
      List<Atom> head, List<Condition> body, List<String> variables, String weight, int level) {
    boolean isWeak() {
      return !weight.isEmpty();
    }

    @Override
    public String toString() {
      if (isWeak()) {
        return ":~ " + join(body, ", ") + ". [" + weight + ":" + level + "]";
      }
      return join(head, " v ") + (body.isEmpty() ? "" : " :- " + join(body, ", ")) + ".";
    }
  }

  private static final List<String> OPERATORS = List.of("<", "<=", "=", "!=", ">", ">=");
  private static final List<String> FACTS = List.of("d/1", "e/2");

  final List<Statement> statements = new ArrayList<>();

  /** The query, as a rule for the predicate {@code query} over its variables. */
  final Statement query;

  private final Random random;
  private final List<String> functions;
  private final List<String> lower;
  private final List<String> upper;

  /** No constraint, aggregate or unstratified negation: the programs that magic sets apply to. */
  private final boolean plain;

  /** A large one has too many atoms for brute force, and no {@code #times}, which clingo lacks. */
  Sample(long seed, boolean large) {
    random = new Random(new SplittableRandom(seed).nextLong());
    plain = chance(0.3);
    functions =
        large
            ? List.of("#count", "#sum", "#min", "#max")
            : List.of("#count", "#sum", "#min", "#max", "#times");
    lower =
        plain || large
            ? List.of("a/1", "b/1", "r/2", "c/0")
            : List.of("a/1", "b/1", "c/0", pick(List.of("-a/1", "g/0")));
    upper =
        large
            ? List.of("u/1", "-u/1", "w/1", "z/0").stream()
                .filter(p -> !plain || p.charAt(0) != '-')
                .toList()
            : List.of("u/1", "z/0");
    for (int i = 0; i < 7; i++) {
      add(
          List.of(atom(i == 6 && chance(0.3) ? pick(lower) : FACTS.get(i % 2), List.of())),
          List.of(),
          List.of());
    }
    for (int i = 2 + random.nextInt(large ? 6 : 4); i > 0; i--) {
      addRule(lower, false);
    }
    for (int i = random.nextInt(large ? 5 : 3); i > 0; i--) {
      addRule(upper, true);
    }
    for (int i = plain ? 0 : random.nextInt(2); i > 0; i--) {
      addRule(List.of(), true);
    }
    for (int i = plain || chance(0.6) ? 0 : 1 + random.nextInt(3); i > 0; i--) {
      List<String> variables = new ArrayList<>();
      List<Condition> body = body(variables, true, false);
      statements.add(
          new Statement(List.of(), body, variables, term(variables), 1 + random.nextInt(2)));
    }
    List<String> variables = new ArrayList<>();
    List<Condition> body =
        new ArrayList<>(List.of(binding(pick(chance(0.6) ? lower : upper), variables, 0.6, "XY")));
    if (chance(0.3)) {
      body.add(new Not(atom(pick(lower), variables)));
    }
    query = new Statement(List.of(new Atom("query", variables)), body, variables, "", 0);
  }

  static String join(List<?> items, String separator) {
    return items.stream().map(Object::toString).collect(Collectors.joining(separator));
  }

  @Override
  public String toString() {
    return join(statements, "\n") + "\n" + join(query.body(), ", ") + "?\n";
  }

  private void add(List<Atom> head, List<Condition> body, List<String> variables) {
    statements.add(new Statement(head, body, variables, "", 0));
  }

  private void addRule(List<String> heads, boolean isUpper) {
    List<String> variables = new ArrayList<>();
    List<Condition> body =
        !heads.isEmpty() && chance(0.15) ? List.of() : body(variables, isUpper, true);
    List<String> usable = new ArrayList<>(variables);
    if (body.stream()
        .anyMatch(condition -> condition instanceof Aggregate aggregate && aggregate.assigns())) {
      usable.addAll(List.of("M", "M"));
    }
    List<Atom> head = new ArrayList<>();
    for (int i = heads.isEmpty() ? 0 : pick(List.of(1, 1, 2, 2, 3)); i > 0; i--) {
      head.add(atom(pick(heads), usable));
    }
    add(head, body, variables);
    if (head.size() > 1 && chance(0.25)) {
      // Each of two atoms of a head derives the other: a head cycle.
      for (int i = 0; i < 2 && !head.toString().contains("M"); i++) {
        List<Condition> cycle = new ArrayList<>(List.of(head.get(i)));
        variables.forEach(variable -> cycle.add(new Atom("d", List.of(variable))));
        add(List.of(head.get(1 - i)), cycle, variables);
      }
    }
  }

  private List<Condition> body(List<String> variables, boolean isUpper, boolean mayAssign) {
    List<Condition> body = new ArrayList<>();
    for (int i = 1 + random.nextInt(2); i > 0; i--) {
      String predicate = pick(chance(0.45) ? FACTS : isUpper && chance(0.4) ? upper : lower);
      body.add(binding(predicate, variables, 0.2, "XY"));
    }
    if (chance(0.4)) {
      body.add(
          negation(
              plain ? pick(isUpper ? lower : FACTS) : pick(isUpper && chance(0.5) ? upper : lower),
              variables));
    }
    if (chance(0.15)) {
      body.add(new Compare(term(variables), pick(OPERATORS), term(variables)));
    }
    if (isUpper && !plain && chance(0.6)) {
      body.add(aggregate(variables, mayAssign && chance(0.3)));
    }
    return body;
  }

  private Not negation(String predicate, List<String> variables) {
    Atom atom = atom(predicate, variables);
    boolean mayHide = !predicate.startsWith("-");
    return new Not(
        new Atom(
            atom.predicate(),
            atom.arguments().stream()
                .map(argument -> mayHide && chance(0.2) ? "_" : argument)
                .toList()));
  }

  private Aggregate aggregate(List<String> globals, boolean assigns) {
    List<String> variables = new ArrayList<>(globals);
    variables.add("P");
    List<Condition> body =
        new ArrayList<>(List.of(new Atom(pick(List.of("a", "b")), List.of("P"))));
    if (chance(0.5)) {
      body.add(
          binding(
              pick(chance(0.5) ? FACTS : lower), variables, 0.2, "PQ" + String.join("", globals)));
    }
    if (chance(0.3)) {
      body.add(negation(pick(lower), variables));
    }
    List<String> tuple =
        !variables.contains("Q")
            ? List.of("P")
            : pick(List.of(List.of("Q"), List.of("Q", "P"), List.of("P")));
    if (assigns) {
      return new Aggregate(false, "", pick(functions), tuple, body, "=", "N");
    }
    String least = chance(0.25) ? term(globals) : "";
    return new Aggregate(
        chance(0.4), least, pick(functions), tuple, body, pick(OPERATORS), term(globals));
  }

  /** An atom that may bind some of the one-letter variables in {@code names}. */
  private Atom binding(String predicate, List<String> variables, double constants, String names) {
    List<String> arguments = new ArrayList<>();
    for (String constant : atom(predicate, List.of()).arguments()) {
      int name = random.nextInt(names.length());
      String argument = chance(constants) ? constant : names.substring(name, name + 1);
      if (!argument.equals(constant) && !variables.contains(argument)) {
        variables.add(argument);
      }
      arguments.add(argument);
    }
    return new Atom(predicate.split("/")[0], arguments);
  }

  private Atom atom(String predicate, List<String> variables) {
    String[] parts = predicate.split("/");
    return new Atom(
        parts[0],
        Stream.generate(() -> term(variables)).limit(Integer.parseInt(parts[1])).toList());
  }

  private String term(List<String> variables) {
    return variables.isEmpty() || chance(0.2)
        ? Integer.toString(random.nextInt(DOMAIN))
        : pick(variables);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
