package io.herbrand.spark;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A random stratified program that ends, with its tables and the predicates to ask for. */
final class RandomRules {
  private static final int NODES = 7;
  private static final List<String> WORDS = List.of("a", "b", "Zürich", "x y", "");

  /** What a column holds. MIXED takes all the others, and function terms. */
  private enum Sort {
    INT,
    TEXT,
    DECIMAL,
    DOUBLE,
    MIXED
  }

  /** {@code best} is the keyword around the last argument of its heads, or empty. */
  private record Signature(String name, List<Sort> sorts, String best) {}

  private final Random random;
  private final List<Signature> tables = new ArrayList<>();
  private final List<Signature> below = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private final List<String> wanted = new ArrayList<>();
  private int variables;

  RandomRules(long seed) {
    random = new Random(new Random(seed).nextLong());
    tables.add(new Signature("e", List.of(Sort.INT, Sort.INT), ""));
    tables.add(new Signature("w", List.of(Sort.INT, Sort.INT, Sort.INT), ""));
    tables.add(
        new Signature(
            "v", List.of(Sort.INT, pick(List.of(Sort.TEXT, Sort.DECIMAL, Sort.DOUBLE))), ""));
    below.addAll(tables);
    for (int strata = 1 + random.nextInt(3); strata > 0; strata--) {
      addStratum(strata == 1);
    }
  }

  String text() {
    return text.toString();
  }

  List<String> wanted() {
    return wanted;
  }

  /** Call it once. Some tables have NULLs, and all may have duplicates. */
  Map<String, Dataset<Row>> tables(SparkSession session) {
    Map<String, Dataset<Row>> result = new LinkedHashMap<>();
    for (Signature table : tables) {
      StringJoiner schema = new StringJoiner(", ");
      for (int i = 0; i < table.sorts().size(); i++) {
        schema.add(
            "c"
                + i
                + " "
                + List.of("LONG", "STRING", "DECIMAL(6,2)", "DOUBLE")
                    .get(table.sorts().get(i).ordinal()));
      }
      boolean hasNulls = chance(30);
      List<Object> cells = new ArrayList<>();
      for (int rows = chance(3) ? 0 : 7 + random.nextInt(7); rows > 0; rows--) {
        table.sorts().forEach(sort -> cells.add(hasNulls && chance(12) ? null : cell(sort)));
      }
      result.put(table.name(), LocalSpark.table(session, schema.toString(), cells.toArray()));
    }
    return result;
  }

  private Object cell(Sort sort) {
    return switch (sort) {
      case TEXT -> pick(WORDS);
      case DECIMAL -> BigDecimal.valueOf(25L * random.nextInt(-2, 8), 2);
      // Sums of these are exact in any order.
      case DOUBLE -> 0.5 * random.nextInt(-2, 6);
      default -> (long) random.nextInt(NODES);
    };
  }

  private void addStratum(boolean last) {
    List<Signature> members = new ArrayList<>();
    String best = chance(25) ? pick(List.of("#min", "#max")) : "";
    for (int count = chance(30) ? 2 : 1; count > 0; count--) {
      List<Sort> sorts = new ArrayList<>();
      for (int arity = pick(List.of(0, 1, 1, 2, 2, 2, 2, 3)); arity > 0; arity--) {
        sorts.add(chance(75) ? Sort.INT : pick(List.of(tables.get(2).sorts().get(1), Sort.MIXED)));
      }
      if (!best.isEmpty()) {
        sorts.add(Sort.INT);
        sorts = sorts.subList(Math.max(0, sorts.size() - 3), sorts.size());
      }
      members.add(new Signature("p" + (below.size() + members.size()), sorts, best));
    }
    boolean recursive = chance(75);
    boolean passesColumn = chance(50);
    for (int i = 0; i < members.size(); i++) {
      Signature head = members.get(i);
      for (int exits = chance(30) ? 2 : 1; exits > 0; exits--) {
        new RuleBuilder(head, false).write(List.of());
      }
      for (int steps = recursive ? 1 + random.nextInt(2) : 0; steps > 0; steps--) {
        Signature next = members.get((i + 1) % members.size());
        new RuleBuilder(head, passesColumn)
            .write(chance(35) ? List.of(next, pick(members)) : List.of(next));
      }
      if (last || chance(20)) {
        wanted.add(head.name());
      }
    }
    below.addAll(members);
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private final class RuleBuilder {
    private final Signature head;
    private final boolean passesColumn;
    private final Map<Sort, List<String>> bound = new EnumMap<>(Sort.class);
    private final List<String> body = new ArrayList<>();
    private final List<String> bestValues = new ArrayList<>();
    private boolean passed;

    RuleBuilder(Signature head, boolean passesColumn) {
      this.head = head;
      this.passesColumn = passesColumn;
      for (Sort sort : Sort.values()) {
        bound.put(sort, new ArrayList<>());
      }
    }

    void write(List<Signature> recursiveAtoms) {
      recursiveAtoms.forEach(this::addRecursiveAtom);
      for (int atoms = chance(30) ? 2 : 1; atoms > 0; atoms--) {
        body.add(atom(chance(50) ? below.get(below.size() - 1) : pick(below), bound));
      }
      for (int extras = random.nextInt(3); extras > 0; extras--) {
        addCondition(!recursiveAtoms.isEmpty());
      }
      List<String> arguments = new ArrayList<>();
      for (Sort sort : head.sorts()) {
        arguments.add(
            passed && arguments.isEmpty() ? "P" : headTerm(sort, recursiveAtoms.isEmpty()));
      }
      if (!head.best().isEmpty()) {
        arguments.set(arguments.size() - 1, head.best() + "(" + bestValue() + ")");
      }
      Collections.shuffle(body, random);
      text.append(call(head, arguments))
          .append(" :- ")
          .append(String.join(", ", body))
          .append(".\n");
    }

    private void addRecursiveAtom(Signature signature) {
      List<String> arguments = new ArrayList<>();
      int keys = signature.sorts().size() - (signature.best().isEmpty() ? 0 : 1);
      int headKeys = head.sorts().size() - (head.best().isEmpty() ? 0 : 1);
      boolean joined = false;
      for (Sort sort : signature.sorts().subList(0, keys)) {
        if (arguments.isEmpty() && passesColumn && headKeys > 0 && sort == head.sorts().get(0)) {
          arguments.add("P");
          passed = true;
        } else if (!joined && !bound.get(sort).isEmpty() && !body.isEmpty()) {
          arguments.add(pick(bound.get(sort)));
          joined = true;
        } else {
          arguments.add(fresh(sort, bound));
        }
      }
      if (!signature.best().isEmpty()) {
        bestValues.add("B" + variables++);
        arguments.add(bestValues.get(bestValues.size() - 1));
      }
      body.add(call(signature, arguments));
    }

    /** Values only get worse along a rule, so no cycle improves them for ever. */
    private String bestValue() {
      boolean least = head.best().equals("#min");
      String step = value(Sort.INT);
      if (step.startsWith("X") && chance(80)) {
        body.add(step + " >= 0");
      } else {
        step = Integer.toString(random.nextInt(3));
      }
      String sum = bestValues.isEmpty() ? "0" : String.join(" + ", bestValues);
      return sum + (least ? " + " : " - ") + step;
    }

    private String atom(Signature signature, Map<Sort, List<String>> scope) {
      Map<Sort, List<String>> before = copyOf(scope);
      List<String> arguments = new ArrayList<>();
      boolean joined = false;
      for (Sort sort : signature.sorts()) {
        if (!before.get(sort).isEmpty() && chance(joined ? 12 : 80)) {
          arguments.add(pick(before.get(sort)));
          joined = true;
        } else if (!scope.get(sort).isEmpty() && chance(4)) {
          arguments.add(pick(scope.get(sort)));
        } else if (chance(signature.name().startsWith("p") ? 15 : 4)) {
          arguments.add(constant(sort));
        } else {
          arguments.add(chance(8) ? "_" : fresh(sort, scope));
        }
      }
      return call(signature, arguments);
    }

    private void addCondition(boolean inRecursion) {
      Sort sort = chance(60) ? Sort.INT : pick(List.of(Sort.values()));
      String x = value(Sort.INT);
      String y = value(Sort.INT);
      String condition =
          switch (random.nextInt(10)) {
            case 0, 1 -> "not " + negatedAtom();
            case 2 ->
                (chance(20) ? "not " : "")
                    + value(sort)
                    + pick(List.of(" < ", " != ", " >= "))
                    + value(sort);
            case 3 ->
                "#mod("
                    + x
                    + pick(List.of(" + ", " * ", " - "))
                    + y
                    + ","
                    + NODES
                    + ","
                    + fresh(Sort.INT, bound)
                    + ")";
            case 4 -> y + " > 0, " + fresh(Sort.INT, bound) + " = " + x + " / " + y;
            case 5 ->
                chance(50)
                    ? "not #null(" + value(sort) + ")"
                    : "#int(" + x + ",3," + fresh(Sort.INT, bound) + ")";
            case 6 -> inRecursion ? x + " + 1 != " + y : growth(sort);
            default -> aggregate(inRecursion);
          };
      body.add(condition);
    }

    private String growth(Sort sort) {
      if (sort == Sort.TEXT || sort == Sort.MIXED) {
        String term =
            chance(50) ? "f(" + value(sort) + "," + value(Sort.INT) + ")" : "[" + value(sort) + "]";
        return fresh(Sort.MIXED, bound) + " = " + term;
      }
      String product = value(sort) + " * " + value(Sort.INT) + " - " + value(sort);
      return bound.get(sort).isEmpty() ? product + " < 4" : fresh(sort, bound) + " = " + product;
    }

    private String negatedAtom() {
      Signature signature = pick(below);
      List<String> arguments = new ArrayList<>();
      for (Sort sort : signature.sorts()) {
        arguments.add(
            chance(20) ? "_" : value(sort) + (sort == Sort.INT && chance(15) ? " + 1" : ""));
      }
      return call(signature, arguments);
    }

    private String aggregate(boolean inRecursion) {
      Map<Sort, List<String>> scope = copyOf(bound);
      String set = atom(pick(below), scope) + (chance(25) ? ", " + atom(pick(below), scope) : "");
      Sort sort = pick(List.of(Sort.values()));
      sort = scope.get(sort).isEmpty() ? Sort.INT : sort;
      List<String> integers = scope.get(Sort.INT);
      if (!integers.isEmpty() && chance(25)) {
        set += ", " + pick(integers) + " <= " + value(Sort.INT);
      }
      List<String> candidates = scope.get(sort);
      String tuple = candidates.isEmpty() ? "1" : candidates.get(candidates.size() - 1);
      tuple += !integers.isEmpty() && chance(50) ? "," + pick(integers) : "";
      boolean numbers = sort != Sort.TEXT && sort != Sort.MIXED;
      String function =
          pick(
              numbers
                  ? List.of("#count", "#sum", "#min", "#max")
                  : List.of("#count", "#min", "#max"));
      String aggregate = function + "{" + tuple + " : " + set + "}";
      Sort result = function.equals("#count") ? Sort.INT : sort;
      if (chance(35)) {
        return (chance(30) ? "not " : "")
            + aggregate
            + pick(List.of(" >= ", " < "))
            + value(result);
      }
      // A sum that reads the recursion's own values could grow without end.
      return function.equals("#sum") && inRecursion
          ? aggregate + " != " + value(result)
          : fresh(result, bound) + " = " + aggregate;
    }

    private String headTerm(Sort sort, boolean mayMix) {
      if (sort == Sort.MIXED && mayMix) {
        return chance(50) ? "g(" + value(Sort.INT) + ")" : value(pick(List.of(Sort.values())));
      }
      List<String> candidates = bound.get(sort);
      return candidates.isEmpty() || chance(50)
          ? value(sort)
          : candidates.get(candidates.size() - 1);
    }

    private String value(Sort sort) {
      return bound.get(sort).isEmpty() || chance(8) ? constant(sort) : pick(bound.get(sort));
    }

    private String constant(Sort sort) {
      return switch (sort) {
        case INT -> Integer.toString(random.nextInt(NODES));
        case TEXT -> '"' + pick(WORDS) + '"';
        case DECIMAL, DOUBLE -> pick(List.of("0.5", "1.0", "1.50"));
        case MIXED -> "g(" + random.nextInt(NODES) + ")";
      };
    }

    private String fresh(Sort sort, Map<Sort, List<String>> scope) {
      String variable = "X" + variables++;
      scope.get(sort).add(variable);
      return variable;
    }
  }

  private static Map<Sort, List<String>> copyOf(Map<Sort, List<String>> scope) {
    Map<Sort, List<String>> copy = new EnumMap<>(Sort.class);
    scope.forEach((sort, names) -> copy.put(sort, new ArrayList<>(names)));
    return copy;
  }

  private static String call(Signature signature, List<String> arguments) {
    return signature.name() + (arguments.isEmpty() ? "" : "(" + String.join(",", arguments) + ")");
  }
}
