package io.herbrand.engine.frontend.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/** A random problem over three fluents and two actions, as data and as text. */
final class SmallProblem {
  static final List<String> FLUENTS = List.of("p", "q(1)", "q(2)");
  static final List<String> ACTIONS = List.of("a", "b(1)");

  /** A fluent literal or an action, under {@code not} unless it has to {@code hold}. */
  record Test(boolean hold, String name) {
    @Override
    public String toString() {
      return hold ? name : "not " + name;
    }
  }

  /** A statement that begins with a keyword. The head of {@code forbidden} is empty. */
  record Law(String keyword, String head, List<Test> condition, List<Test> after) {
    @Override
    public String toString() {
      String before = keyword.equals("forbidden") ? "" : " if ";
      return keyword + " " + head + join(before, condition) + join(" after ", after) + ".\n";
    }
  }

  final List<Law> always = new ArrayList<>();
  final List<Law> initially = new ArrayList<>();
  final List<Test> goal = new ArrayList<>();
  final int length;
  final boolean concurrent;
  final boolean hasCosts;
  private final int costOfA;
  private final Random random;

  SmallProblem(long seed) {
    random = new Random(new Random(seed).nextLong());
    length = random.nextInt(4);
    concurrent = random.nextBoolean();
    hasCosts = random.nextInt(3) == 0;
    costOfA = random.nextInt(4);
    for (String fluent : FLUENTS) {
      String keyword = pick(List.of("total", "total", "caused", "default"));
      String head = keyword.equals("total") ? fluent : signed(fluent);
      initially.add(new Law(keyword, head, tests(rarely(), false), List.of()));
      for (String literal : List.of(fluent, "-" + fluent)) {
        if (random.nextInt(5) > 0) {
          always.add(new Law("inertial", literal, tests(rarely(), false), tests(rarely(), true)));
        }
      }
    }
    if (rarely() > 0) {
      initially.add(new Law("forbidden", "", tests(2, false), List.of()));
    }
    for (String action : ACTIONS) {
      always.add(new Law("executable", action, tests(random.nextInt(2), true), List.of()));
      List<Test> after = tests(random.nextInt(2), true);
      after.add(new Test(true, action));
      String effect = signed(pick(FLUENTS));
      always.add(new Law("caused", effect, List.of(), after));
      if (goal.isEmpty() || rarely() > 0) {
        goal.add(new Test(true, effect));
      }
    }
    if (rarely() > 0) {
      goal.add(new Test(false, signed(pick(FLUENTS))));
    }
    for (int i = random.nextInt(5); i > 0; i--) {
      always.add(anyLaw());
    }
  }

  /** In a step that is counted from 1. */
  int cost(String action, int step) {
    if (!hasCosts) {
      return 0;
    }
    return action.equals("a") ? costOfA : step + 1;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("fluents: p. q(X) requires #int(1,2,X).\nactions: a");
    text.append(hasCosts ? " costs " + costOfA : "").append(". b(X) requires X = 1");
    text.append(hasCosts ? " costs C where C = time + X" : "").append(".\nalways:\n");
    always.forEach(text::append);
    text.append("initially:\n");
    initially.forEach(text::append);
    text.append(concurrent ? "" : "noConcurrency.\n");
    return text + join("goal: ", goal) + " ? (" + length + ")\n";
  }

  private Law anyLaw() {
    String keyword =
        pick(
            List.of(
                "caused", "default", "total", "total", "forbidden", "executable", "nonexecutable"));
    if (keyword.endsWith("executable")) {
      return new Law(keyword, pick(ACTIONS), tests(1 + random.nextInt(2), true), List.of());
    }
    List<Test> after = tests(random.nextInt(3), true);
    return switch (keyword) {
      case "forbidden" -> new Law(keyword, "", tests(1 + random.nextInt(2), false), after);
      case "total" -> new Law(keyword, pick(FLUENTS), tests(rarely(), false), after);
      default -> new Law(keyword, signed(pick(FLUENTS)), tests(random.nextInt(3), false), after);
    };
  }

  private List<Test> tests(int count, boolean withActions) {
    List<Test> tests = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String name = withActions && random.nextBoolean() ? pick(ACTIONS) : signed(pick(FLUENTS));
      tests.add(new Test(random.nextInt(3) > 0, name));
    }
    return tests;
  }

  private int rarely() {
    return random.nextInt(6) == 0 ? 1 : 0;
  }

  private String signed(String fluent) {
    return random.nextBoolean() ? fluent : "-" + fluent;
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String join(String prefix, List<Test> tests) {
    StringJoiner joined = new StringJoiner(", ", prefix, "").setEmptyValue("");
    tests.forEach(test -> joined.add(test.toString()));
    return joined.toString();
  }
}
