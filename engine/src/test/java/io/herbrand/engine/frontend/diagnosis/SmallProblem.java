package io.herbrand.engine.frontend.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A random ground problem with disjunction, both negations and constraints, and its diagnoses by
 * trying each set of hypotheses on each interpretation. A set of atoms is a mask.
 */
final class SmallProblem {
  private static final List<String> ATOMS =
      List.of("ab(d)", "ab(2)", "ab(a)", "ab(\"a\")", "p", "-p", "q(1)", "q(2)", "r");
  private static final int HYPOTHESES = 4;
  private static final int CONTRADICTION = 0b11 << HYPOTHESES;

  private record Rule(int head, int positive, int negative) {}

  private final Random random;
  private final List<Rule> rules = new ArrayList<>();
  private final int observed;
  private final int denied;

  SmallProblem(Random random) {
    this.random = random;
    observed = someOthers(random.nextInt(3));
    denied = someOthers(random.nextInt(3) / 2) & ~observed;
    for (int count = 4 + random.nextInt(8); count > 0; count--) {
      int head =
          switch (random.nextInt(10)) {
            case 0, 1 -> 0;
            case 2 -> someHypotheses(1);
            case 3, 4 -> someOthers(2);
            default -> someOthers(1);
          };
      int positive = someHypotheses(random.nextInt(3)) | someOthers(random.nextInt(2));
      int negative = someHypotheses(random.nextInt(3)) | someOthers(random.nextInt(3) / 2);
      if ((head | positive | negative) != 0) {
        rules.add(new Rule(head, positive, negative & ~positive));
      }
    }
    // Two hypotheses that hold only together leave gaps between diagnoses.
    if (random.nextInt(3) == 0) {
      int one = someHypotheses(1);
      int other = someHypotheses(1);
      rules.add(new Rule(0, one, other));
      rules.add(new Rule(0, other, one));
    }
  }

  static List<String> atoms(int set) {
    return IntStream.range(0, ATOMS.size())
        .filter(atom -> (set >> atom & 1) != 0)
        .mapToObj(ATOMS::get)
        .toList();
  }

  String theory() {
    StringBuilder text = new StringBuilder();
    for (Rule rule : rules) {
      List<String> body = new ArrayList<>(atoms(rule.positive()));
      atoms(rule.negative()).forEach(atom -> body.add("not " + atom));
      text.append(String.join(" v ", atoms(rule.head())));
      text.append(body.isEmpty() ? "" : " :- " + String.join(", ", body)).append(".\n");
    }
    return text.toString();
  }

  String hypotheses() {
    return sentences("", (1 << HYPOTHESES) - 1);
  }

  String observations() {
    return sentences("", observed) + sentences("not ", denied);
  }

  List<Integer> diagnoses(boolean abductive) {
    return IntStream.range(0, 1 << HYPOTHESES)
        .filter(assumed -> explains(abductive ? assumed : assumed | observed))
        .boxed()
        .toList();
  }

  private boolean explains(int facts) {
    for (int model = 0; model < 1 << ATOMS.size(); model++) {
      boolean fits = (model & observed) == observed && (model & denied) == 0;
      if (fits && (model & CONTRADICTION) != CONTRADICTION && isAnswerSet(model, facts)) {
        return true;
      }
    }
    return false;
  }

  private boolean isAnswerSet(int model, int facts) {
    if (!satisfiesReduct(model, model, facts)) {
      return false;
    }
    for (int smaller = 0; smaller < model; smaller++) {
      if ((smaller & ~model) == 0 && satisfiesReduct(smaller, model, facts)) {
        return false;
      }
    }
    return true;
  }

  private boolean satisfiesReduct(int candidate, int model, int facts) {
    for (Rule rule : rules) {
      boolean applies = (rule.negative() & model) == 0 && (rule.positive() & ~candidate) == 0;
      if (applies && (rule.head() & candidate) == 0) {
        return false;
      }
    }
    return (facts & ~candidate) == 0;
  }

  private int someHypotheses(int draws) {
    return draw(draws, 0, HYPOTHESES);
  }

  private int someOthers(int draws) {
    return draw(draws, HYPOTHESES, ATOMS.size());
  }

  private int draw(int draws, int from, int to) {
    int set = 0;
    for (int i = 0; i < draws; i++) {
      set |= 1 << random.nextInt(from, to);
    }
    return set;
  }

  private static String sentences(String prefix, int set) {
    return atoms(set).stream().map(atom -> prefix + atom + ". ").collect(Collectors.joining());
  }
}
