package io.herbrand.engine.eval;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The shortcuts that compute on words, against values. */
class NumbersTest {
  private static final Term.Variable X = new Term.Variable("X");
  private static final Term.Variable Y = new Term.Variable("Y");
  private static final Map<Builtin, IntPredicate> COMPARISONS =
      Map.of(
          Builtin.EQUAL, order -> order == 0,
          Builtin.NOT_EQUAL, order -> order != 0,
          Builtin.LESS, order -> order < 0,
          Builtin.LESS_OR_EQUAL, order -> order <= 0,
          Builtin.GREATER, order -> order > 0,
          Builtin.GREATER_OR_EQUAL, order -> order >= 0);

  private final Random random = new Random(5);
  private final Dictionary dictionary = new Dictionary();

  @Test
  void decimalArithmeticIsExact() {
    Map<Builtin, BinaryOperator<BigDecimal>> operators =
        Map.of(
            Builtin.DECIMAL_ADD, BigDecimal::add,
            Builtin.DECIMAL_SUBTRACT, BigDecimal::subtract,
            Builtin.DECIMAL_MULTIPLY, BigDecimal::multiply);
    for (int i = 0; i < 100; i++) {
      BigDecimal constant = decimal(70, 24);
      List<BigDecimal> numbers = draw(() -> decimal(70, 24));
      operators.forEach(
          (builtin, operator) ->
              assertThat(select(exact(numbers), Term.call(builtin, X, term(constant)), Term.TRUE))
                  .isEqualTo(
                      exact(numbers.stream().map(x -> operator.apply(x, constant)).toList())));
    }
  }

  @Test
  void sumsAreExactAtAnyScaleAndSize() {
    AggregateCall sum =
        new AggregateCall(Y, AggregateOperator.Standard.SUM, List.of(X), List.of(), Term.TRUE);
    for (int i = 0; i < 200; i++) {
      int bits = 1 + random.nextInt(70);
      int scale = random.nextInt(14);
      List<BigDecimal> numbers = draw(() -> decimal(bits, scale));
      assertThat(
              evaluate(
                  exact(numbers),
                  Y,
                  List.of(
                      new Literal.Aggregate(List.of(), List.of(), List.of(sum), List.of(input())))))
          .containsExactly(Value.exact(numbers.stream().reduce(BigDecimal.ZERO, BigDecimal::add)));
    }
  }

  @Test
  void comparisonsWithAConstantFollowTheOrderOfValues() {
    List<Supplier<Value>> kinds =
        List.of(
            () -> new Value.Int(random.nextInt(9) - 4),
            () -> new Value.Int((random.nextInt(3) - 1) * (1L << 62) + random.nextInt(5) - 2),
            () -> new Value.Real(random.nextInt(9) / 2.0),
            () -> new Value.Real(random.nextInt(9) / 2.0 - 2),
            () -> Value.exact(BigDecimal.valueOf(5L * random.nextInt(9) - 20, 1)),
            () -> new Value.Date(LocalDate.ofEpochDay(random.nextInt(9) - 4)),
            () -> new Value.Text("t" + random.nextInt(9)));
    for (Supplier<Value> column : kinds) {
      for (Supplier<Value> constants : kinds) {
        for (int i = 0; i < 4; i++) {
          compare(draw(() -> random.nextInt(20) == 0 ? Value.NULL : column.get()), constants.get());
        }
      }
    }
  }

  private void compare(List<Value> values, Value constant) {
    COMPARISONS.forEach(
        (builtin, accepts) -> {
          List<Value> expected = new ArrayList<>(values);
          expected.removeIf(
              value -> value.equals(Value.NULL) || !accepts.test(order(value, constant)));
          assertThat(select(values, X, Term.call(builtin, X, new Term.Constant(constant))))
              .as("%s %s", builtin, constant)
              .isEqualTo(expected);
        });
  }

  private int order(Value left, Value right) {
    return dictionary.compare(dictionary.encode(left), dictionary.encode(right));
  }

  private List<Value> select(List<Value> values, Term result, Term condition) {
    return evaluate(values, result, List.of(input(), new Literal.Test(condition)));
  }

  private List<Value> evaluate(List<Value> values, Term result, List<Literal> body) {
    Predicate answer = Predicate.bag("answer", 1);
    Rule rule = new Rule(new Literal.Atom(answer, List.of(result)), body, null);
    EvaluationTask query =
        new EvaluationTask(
            new Program(List.of(rule), List.of()),
            Map.of(
                input().predicate(),
                Relations.of(1, values.stream().map(List::of).toList(), dictionary)),
            List.of(answer));
    EvaluationOptions options = EvaluationOptions.defaults().withBatchRows(4);
    Evaluator evaluator = new Evaluator(dictionary, options, new RunContext().onOneThread());
    return Relations.values(evaluator.evaluate(query).get(answer), dictionary).stream()
        .map(row -> row.get(0))
        .toList();
  }

  private static Literal.Atom input() {
    return new Literal.Atom(Predicate.bag("input", 1), List.of(X));
  }

  private BigDecimal decimal(int maxBits, int maxScale) {
    BigInteger digits = new BigInteger(random.nextInt(maxBits + 1), random);
    return new BigDecimal(
        random.nextInt(4) == 0 ? digits.negate() : digits, random.nextInt(maxScale + 1));
  }

  private static <T> List<T> draw(Supplier<T> supplier) {
    List<T> drawn = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      drawn.add(supplier.get());
    }
    return drawn;
  }

  private static List<Value> exact(List<BigDecimal> numbers) {
    return numbers.stream().map(Value::exact).toList();
  }

  private static Term term(BigDecimal number) {
    return new Term.Constant(Value.exact(number));
  }
}
