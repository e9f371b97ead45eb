package io.herbrand.engine.reason;

import io.herbrand.engine.reason.Sample.Aggregate;
import io.herbrand.engine.reason.Sample.Atom;
import io.herbrand.engine.reason.Sample.Condition;
import io.herbrand.engine.reason.Sample.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The answer sets of a sample by their definition: every substitution of every rule, and every set
 * of atoms, which must be a minimal model of the rules whose bodies it makes true. Sets are bit
 * masks.
 */
final class BruteForce {
  private static final int MAX_OPEN_ATOMS = 13;

  private final Sample sample;
  private final Set<String> facts = new TreeSet<>();
  private final List<String> open = new ArrayList<>();

  private record Instance(int head, IntPredicate body) {}

  private BruteForce(Sample sample) {
    this.sample = sample;
  }

  /** Each answer set with its cost at the levels 1 and 2. Empty if there are too many atoms. */
  static Optional<Map<Set<String>, List<Long>>> answerSets(Sample sample) {
    BruteForce search = new BruteForce(sample);
    search.listAtoms();
    return search.open.size() > MAX_OPEN_ATOMS ? Optional.empty() : Optional.of(search.search());
  }

  private void listAtoms() {
    Set<String> heads = new TreeSet<>();
    for (Statement statement : sample.statements) {
      for (Map<String, Integer> values : substitutions(statement)) {
        boolean isFact = statement.body().isEmpty() && statement.head().size() == 1;
        statement.head().forEach(atom -> (isFact ? facts : heads).add(ground(atom, values)));
      }
    }
    heads.removeAll(facts);
    open.addAll(heads);
  }

  private Map<Set<String>, List<Long>> search() {
    List<Instance> rules = new ArrayList<>();
    for (Statement statement : sample.statements) {
      for (Map<String, Integer> values :
          statement.isWeak() ? List.<Map<String, Integer>>of() : substitutions(statement)) {
        List<String> head = statement.head().stream().map(atom -> ground(atom, values)).toList();
        if (Collections.disjoint(head, facts)) {
          int mask =
              head.stream().mapToInt(atom -> 1 << open.indexOf(atom)).reduce(0, (a, b) -> a | b);
          rules.add(new Instance(mask, all(statement.body(), values)));
        }
      }
    }
    Map<Set<String>, List<Long>> found = new HashMap<>();
    for (int set = 0; set < 1 << open.size(); set++) {
      if (isModel(rules, set) && isMinimal(rules, set)) {
        Set<String> atoms = atoms(set);
        if (atoms.stream().noneMatch(atom -> atoms.contains("-" + atom))) {
          found.put(atoms, cost(set));
        }
      }
    }
    return found;
  }

  private static boolean isModel(List<Instance> rules, int set) {
    for (Instance rule : rules) {
      if ((rule.head() & set) == 0 && rule.body().test(set)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isMinimal(List<Instance> rules, int set) {
    List<Instance> reduct = rules.stream().filter(rule -> rule.body().test(set)).toList();
    int subset = set;
    while (subset != 0) {
      subset = (subset - 1) & set;
      if (isModel(reduct, subset)) {
        return false;
      }
    }
    return true;
  }

  /** With the query's answers, as atoms of {@code query}. */
  private Set<String> atoms(int set) {
    Set<String> atoms = new TreeSet<>(facts);
    IntStream.range(0, open.size())
        .filter(i -> (set >> i & 1) == 1)
        .forEach(i -> atoms.add(open.get(i)));
    for (Map<String, Integer> values : substitutions(sample.query)) {
      if (all(sample.query.body(), values).test(set)) {
        atoms.add(ground(sample.query.head().get(0), values));
      }
    }
    return atoms;
  }

  private List<Long> cost(int set) {
    long[] cost = new long[2];
    for (Statement weak : sample.statements.stream().filter(Statement::isWeak).toList()) {
      for (Map<String, Integer> values : substitutions(weak)) {
        cost[weak.level() - 1] +=
            all(weak.body(), values).test(set) ? value(weak.weight(), values) : 0;
      }
    }
    return List.of(cost[0], cost[1]);
  }

  private IntPredicate all(List<Condition> body, Map<String, Integer> values) {
    return body.stream()
        .map(condition -> truth(condition, values))
        .reduce(set -> true, IntPredicate::and);
  }

  private IntPredicate truth(Condition condition, Map<String, Integer> values) {
    if (condition instanceof Atom atom) {
      String pattern =
          ground(atom, values).replace("(", "\\(").replace(")", "\\)").replace("_", ".");
      boolean isFact = facts.stream().anyMatch(fact -> fact.matches(pattern));
      int mask =
          IntStream.range(0, open.size())
              .filter(i -> open.get(i).matches(pattern))
              .map(i -> 1 << i)
              .sum();
      return set -> isFact || (set & mask) != 0;
    }
    if (condition instanceof Sample.Not not) {
      return truth(not.atom(), values).negate();
    }
    if (condition instanceof Sample.Compare compare) {
      boolean holds =
          compares(
              value(compare.left(), values), compare.operator(), value(compare.right(), values));
      return set -> holds;
    }
    Aggregate aggregate = (Aggregate) condition;
    Map<List<Integer>, IntPredicate> elements = new HashMap<>();
    for (Map<String, Integer> inner : substitutions(List.of("P", "Q"), values)) {
      List<Integer> tuple = aggregate.tuple().stream().map(inner::get).toList();
      elements.merge(tuple, all(aggregate.body(), inner), IntPredicate::or);
    }
    return set -> {
      IntStream weights =
          elements.keySet().stream()
              .filter(tuple -> elements.get(tuple).test(set))
              .mapToInt(tuple -> tuple.get(0));
      return aggregate.negated() != isWithin(aggregate, weights.toArray(), values);
    };
  }

  private static boolean isWithin(Aggregate aggregate, int[] weights, Map<String, Integer> values) {
    int result =
        switch (aggregate.function()) {
          case "#count" -> weights.length;
          case "#sum" -> Arrays.stream(weights).sum();
          case "#times" -> Arrays.stream(weights).reduce(1, (a, b) -> a * b);
          case "#min" -> Arrays.stream(weights).min().orElse(-1);
          default -> Arrays.stream(weights).max().orElse(-1);
        };
    if (result < 0 || aggregate.assigns()) {
      return result >= 0 && result % 2 == values.get("M");
    }
    return (aggregate.lower().isEmpty() || value(aggregate.lower(), values) <= result)
        && compares(result, aggregate.operator(), value(aggregate.bound(), values));
  }

  private static boolean compares(int left, String operator, int right) {
    if (operator.equals("!=")) {
      return left != right;
    }
    return operator.contains(left < right ? "<" : left > right ? ">" : "=");
  }

  private static List<Map<String, Integer>> substitutions(Statement statement) {
    List<String> variables = new ArrayList<>(statement.variables());
    if (statement.toString().contains("#mod")) {
      variables.add("M");
    }
    return substitutions(variables, Map.of());
  }

  private static List<Map<String, Integer>> substitutions(
      List<String> variables, Map<String, Integer> known) {
    if (variables.isEmpty()) {
      return List.of(known);
    }
    List<Map<String, Integer>> result = new ArrayList<>();
    for (int value = 0; value < Sample.DOMAIN; value++) {
      Map<String, Integer> more = new HashMap<>(known);
      more.put(variables.get(0), value);
      result.addAll(substitutions(variables.subList(1, variables.size()), more));
    }
    return result;
  }

  private static String ground(Atom atom, Map<String, Integer> values) {
    List<String> arguments =
        atom.arguments().stream()
            .map(
                argument ->
                    values.containsKey(argument) ? values.get(argument).toString() : argument)
            .toList();
    return new Atom(atom.predicate(), arguments).toString();
  }

  private static int value(String term, Map<String, Integer> values) {
    return values.containsKey(term) ? values.get(term) : Integer.parseInt(term);
  }
}
