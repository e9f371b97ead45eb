package io.herbrand.engine.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A random stratified program over a few integers, and its meaning by brute force on texts. It
 * shares no code with the engine.
 */
final class SmallProgram {
  static final int VALUES = 4;
  private static final List<String> VARIABLES = List.of("X", "Y", "Z");
  private static final List<List<String>> STRATA =
      List.of(List.of("e", "f"), List.of("p", "q"), List.of("r", "s"));
  private static final Pattern ATOM = Pattern.compile("[a-z]\\(.*");

  record Rule(String head, List<String> body) {
    Rule with(String variable, int value) {
      String text = Integer.toString(value);
      return new Rule(
          head.replace(variable, text),
          body.stream().map(condition -> condition.replace(variable, text)).toList());
    }

    List<Rule> instances() {
      List<Rule> instances = List.of(this);
      for (String variable : VARIABLES) {
        instances =
            instances.stream()
                .flatMap(rule -> IntStream.range(0, VALUES).mapToObj(i -> rule.with(variable, i)))
                .toList();
      }
      return instances;
    }

    String text() {
      return head + " :- " + String.join(", ", body) + ".";
    }
  }

  final List<Rule> rules = new ArrayList<>();
  final List<String> facts = new ArrayList<>();

  /** Each true atom, with the least depth of its proofs. */
  final Map<String, Integer> depths = new HashMap<>();

  private final Random random;

  SmallProgram(long seed) {
    random = new Random(seed);
    for (String name : "e e e e e f f f p r".split(" ", -1)) {
      facts.add(atom(name, random.nextInt(VALUES), random.nextInt(VALUES)));
    }
    facts.forEach(fact -> depths.put(fact, 0));
    for (int stratum = 1; stratum < STRATA.size(); stratum++) {
      List<Rule> instances = new ArrayList<>();
      for (int i = 0; i < 5; i++) {
        Rule rule = rule(STRATA.get(stratum).get(i % 2), stratum);
        rules.add(rule);
        instances.addAll(rule.instances());
      }
      close(instances);
    }
  }

  static String atom(String name, int first, int second) {
    return name + "(" + first + "," + second + ")";
  }

  static boolean isAtom(String condition) {
    return ATOM.matcher(condition).matches();
  }

  /** Rule n stands on line n. */
  String text() {
    return rules.stream().map(Rule::text).collect(Collectors.joining("\n", "", "\n"))
        + String.join(". ", facts)
        + ".\n";
  }

  boolean holds(String condition) {
    if (isAtom(condition)) {
      return depths.containsKey(condition);
    } else if (condition.startsWith("not ")) {
      return !holds(condition.substring("not ".length()));
    }
    int last = condition.charAt(condition.length() - 1) - '0';
    if (condition.startsWith("#count")) {
      String element = condition.substring(condition.indexOf(": ") + 2, condition.indexOf('}'));
      return IntStream.range(0, VALUES)
              .filter(i -> holds(element.replace("W", Integer.toString(i))))
              .count()
          > last;
    }
    return condition.charAt(0) - '0' <= last;
  }

  private void close(List<Rule> instances) {
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Rule rule : instances) {
        if (rule.body().stream().allMatch(this::holds)) {
          int depth =
              1 + rule.body().stream().mapToInt(c -> depths.getOrDefault(c, 0)).max().orElseThrow();
          if (depth < depths.getOrDefault(rule.head(), Integer.MAX_VALUE)) {
            depths.put(rule.head(), depth);
            changed = true;
          }
        }
      }
    }
  }

  /** Each condition finds its variables bound by those before it. */
  private Rule rule(String name, int stratum) {
    List<String> body = new ArrayList<>();
    Predicate<String> bound = variable -> body.stream().anyMatch(c -> c.contains(variable));
    int length = 1 + random.nextInt(3);
    while (body.size() < length) {
      int kind = body.isEmpty() ? 0 : random.nextInt(7);
      String lower = pick(STRATA.get(random.nextInt(stratum)));
      body.add(
          switch (kind) {
            case 4 -> "not " + lower + "(" + term(bound) + "," + term(bound) + ")";
            case 5 -> term(bound) + " <= " + term(bound);
            case 6 -> "#count{W : " + lower + "(" + term(bound) + ",W)} > " + random.nextInt(2);
            default ->
                pick(STRATA.get(random.nextInt(stratum + 1)))
                    + ("(" + term(any -> true) + "," + term(any -> true) + ")");
          });
    }
    return new Rule(name + "(" + term(bound) + "," + term(bound) + ")", body);
  }

  private String term(Predicate<String> allowed) {
    List<String> variables = VARIABLES.stream().filter(allowed).toList();
    return variables.isEmpty() || random.nextInt(10) == 0
        ? Integer.toString(random.nextInt(VALUES))
        : pick(variables);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
