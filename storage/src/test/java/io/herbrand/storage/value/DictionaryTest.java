package io.herbrand.storage.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.limit.MemoryBudget;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DictionaryTest {
  private static final List<Value> ASCENDING =
      List.of(
          new Value.Real(Double.NEGATIVE_INFINITY),
          exact("-1e400"),
          new Value.Int(Long.MIN_VALUE),
          new Value.Int(-(1L << 62) - 1),
          new Value.Int(-(1L << 62)),
          new Value.Real(-1.5),
          exact("-0.25"),
          exact("-1e-400"),
          new Value.Real(0),
          new Value.Real(Double.MIN_VALUE),
          exact("1e-23"),
          exact("1e-22"),
          exact("0.1"),
          exact("0.10000000000000000000001"),
          new Value.Int(1),
          new Value.Real(0x1p53),
          new Value.Int((1L << 53) + 1),
          new Value.Int((1L << 62) - 1),
          new Value.Int(1L << 62),
          new Value.Int(Long.MAX_VALUE),
          new Value.Real(0x1p63),
          exact("9223372036854775809"),
          new Value.Real(Math.nextDown(0x1p256)),
          new Value.Real(0x1p256),
          exact("1e400"),
          new Value.Real(Double.POSITIVE_INFINITY),
          new Value.Real(Double.NaN),
          Value.FALSE,
          Value.TRUE,
          new Value.Date(LocalDate.MIN),
          new Value.Date(LocalDate.of(1969, 12, 31)),
          new Value.Date(LocalDate.MAX),
          new Value.Time(LocalTime.MIDNIGHT),
          new Value.Time(LocalTime.of(23, 59, 59, 999_999_000)),
          new Value.Timestamp(LocalDateTime.of(1, 1, 1, 0, 0, 0, 1000)),
          new Value.Timestamp(LocalDateTime.of(2024, 2, 29, 12, 0, 0, 1000)),
          new Value.Timestamp(LocalDateTime.of(20_000, 1, 1, 0, 0)),
          new Value.Symbol("a"),
          new Value.Symbol("b"),
          text(""),
          text("a"),
          text("a long text that spans several words"),
          text("\uFFFD"),
          text("😀"),
          term("g", new Value.Int(9)),
          term("f", new Value.Int(5), new Value.Int(1)),
          term("f", new Value.Real(5), new Value.Int(2)),
          term("g", new Value.Int(0), new Value.Int(0)),
          list(),
          list(new Value.Int(1)),
          list(new Value.Int(1), list()),
          list(new Value.Int(2)),
          Value.NULL);

  private final Dictionary dictionary = new Dictionary();

  @Test
  void decodesWhatItEncoded() {
    for (Value value : ASCENDING) {
      long word = dictionary.encode(value);
      assertThat(dictionary.decode(word)).isEqualTo(value).hasSameHashCodeAs(value);
      assertThat(Words.isNumber(word)).isEqualTo(NumberCasts.isNumber(value));
      assertThat(Words.isText(word)).isEqualTo(value instanceof Value.Text);
      assertThat(Words.isSymbol(word)).isEqualTo(value instanceof Value.Symbol);
    }
  }

  @Test
  void ordersAllKinds() {
    for (int i = 0; i < ASCENDING.size(); i++) {
      for (int j = 0; j < ASCENDING.size(); j++) {
        assertThat(Integer.signum(compare(ASCENDING.get(i), ASCENDING.get(j))))
            .as("%s against %s", ASCENDING.get(i), ASCENDING.get(j))
            .isEqualTo(Integer.compare(i, j));
      }
    }
  }

  @Test
  void comparesDoublesWithExactNumbersByValue() {
    assertThat(compare(new Value.Int(5), new Value.Real(5))).isZero();
    assertThat(compare(exact("0.1"), new Value.Real(0.1))).isZero();
    assertThat(compare(new Value.Int(1L << 62), new Value.Real(0x1p62))).isZero();
  }

  @Test
  void keepsEveryDouble() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      Value real = new Value.Real(Double.longBitsToDouble(random.nextLong()));
      assertThat(dictionary.decode(dictionary.encode(real))).isEqualTo(real);
    }
  }

  @Test
  void givesEachValueOneWord() {
    assertThat(dictionary.encodeDouble(-0.0)).isEqualTo(dictionary.encodeDouble(0.0));
    assertThat(dictionary.encodeDouble(Double.longBitsToDouble(-1)))
        .isEqualTo(dictionary.encodeDouble(Double.NaN));
    assertThat(dictionary.encode(new Value.Decimal(new BigDecimal("5.00")))).isEqualTo(5);
    assertThat(dictionary.encode(new Value.Decimal(new BigDecimal("9000000000000000000.0"))))
        .isEqualTo(dictionary.encodeLong(9_000_000_000_000_000_000L));
    assertThat(dictionary.encodeUtf8("(né)".getBytes(StandardCharsets.UTF_8), 1, 3))
        .isEqualTo(dictionary.encode(text("né")));
  }

  @Test
  void refusesHalfASurrogatePair() {
    assertThatThrownBy(() -> dictionary.encode(text("a\uD83D"))).hasMessageContaining("U+D83D");
  }

  @Test
  void takesTermsApartWithoutDecoding() {
    long functor = dictionary.encode(new Value.Symbol("f"));
    long list = dictionary.sequence(new long[] {1, 2});
    long term = dictionary.compound(functor, new long[] {7, list});

    assertThat(dictionary.decode(term)).hasToString("f(7,[1,2])");
    assertThat(dictionary.functor(term)).isEqualTo(functor);
    assertThat(dictionary.length(term)).isEqualTo(2);
    assertThat(dictionary.element(term, 1)).isEqualTo(list);
    assertThat(dictionary.depth(term)).isEqualTo(2);
  }

  @Test
  void handlesTermsDeeperThanTheStack() {
    int depth = 50_000;
    Dictionary fork = dictionary.fork(MemoryBudget.unlimited());
    long successor = fork.encode(new Value.Symbol("s"));
    long low = 0;
    long high = 1;
    for (int i = 0; i < depth; i++) {
      low = fork.compound(successor, new long[] {low});
      high = fork.compound(successor, new long[] {high});
    }
    Value decoded = fork.decode(low);

    assertThat(fork.compare(low, high)).isNegative();
    assertThat(decoded.toString()).isEqualTo("s(".repeat(depth) + 0 + ")".repeat(depth));
    assertThat(decoded).isEqualTo(fork.decode(low)).isNotEqualTo(fork.decode(high));
    assertThat(dictionary.adopt(low, fork)).isEqualTo(dictionary.encode(decoded));
  }

  @Test
  void forkIgnoresWhatItsParentLearnsLater() {
    long old = dictionary.encode(text("old"));
    Dictionary fork = dictionary.fork(MemoryBudget.unlimited());
    long own = fork.encode(text("own"));
    long late = dictionary.encode(text("late"));

    assertThat(fork.encode(text("old"))).isEqualTo(old);
    assertThat(fork.encode(text("late"))).isNotEqualTo(own);
    assertThat(fork.decode(own)).isEqualTo(text("own"));
    assertThat(dictionary.adopt(fork.encode(text("late")), fork)).isEqualTo(late);
    assertThat(dictionary.decode(dictionary.adopt(own, fork))).isEqualTo(text("own"));
    assertThat(fork.encode(text("own"))).isEqualTo(own);
  }

  @Test
  void adoptsEveryKindFromAForkOfAFork() {
    Dictionary fork = dictionary.fork(MemoryBudget.unlimited());
    fork.encode(text("a"));
    Dictionary inner = fork.fork(MemoryBudget.unlimited());
    for (Value value : ASCENDING) {
      assertThat(dictionary.adopt(inner.encode(value), inner)).isEqualTo(dictionary.encode(value));
    }
  }

  @Test
  void forkStaysWithinItsBudget() {
    Dictionary fork = dictionary.fork(new MemoryBudget(10_000));
    assertThatThrownBy(() -> fork.encode(text("x".repeat(20_000)))).hasMessageContaining("budget");
  }

  @Test
  void threadsAgreeOnWords() {
    int count = 30_000;
    List<long[]> seen =
        IntStream.range(0, 4)
            .parallel()
            .mapToObj(
                thread ->
                    IntStream.range(0, count).mapToLong(i -> dictionary.encode(text("t" + i))))
            .map(words -> words.toArray())
            .toList();

    assertThat(seen).allSatisfy(words -> assertThat(words).isEqualTo(seen.get(0)));
    for (int i = 0; i < count; i++) {
      assertThat(dictionary.decode(seen.get(0)[i])).isEqualTo(text("t" + i));
    }
  }

  private int compare(Value left, Value right) {
    return dictionary.compare(dictionary.encode(left), dictionary.encode(right));
  }

  private static Value exact(String number) {
    return Value.exact(new BigDecimal(number));
  }

  private static Value text(String text) {
    return new Value.Text(text);
  }

  private static Value term(String functor, Value... arguments) {
    return new Value.Compound(functor, List.of(arguments));
  }

  private static Value list(Value... elements) {
    return new Value.Sequence(List.of(elements));
  }
}
