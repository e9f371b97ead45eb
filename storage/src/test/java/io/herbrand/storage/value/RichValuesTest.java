package io.herbrand.storage.value;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.value.Type.Kind;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class RichValuesTest {
  private final Dictionary dictionary = new Dictionary();

  @Test
  void wordsKeepTheirValuesAndTheirOrder() {
    List<Value> ascending =
        List.of(
            new Value.TimestampTz(Instant.parse("0001-01-01T00:00:00Z")),
            new Value.TimestampTz(Instant.parse("2024-01-01T00:00:00.000001Z")),
            new Value.TimestampTz(Instant.parse("+20000-01-01T00:00:00Z")),
            new Value.Interval(0, 0, -1),
            new Value.Interval(1, 0, 0),
            new Value.Interval(0, 31, 0),
            new Value.Uuid(new UUID(1, 0)),
            new Value.Uuid(new UUID(-1, 0)),
            new Value.Binary(new byte[0]),
            new Value.Binary(new byte[] {1}),
            new Value.Binary(new byte[] {-1}));
    List<Long> words = ascending.stream().map(dictionary::encode).toList();
    assertThat(words).doesNotHaveDuplicates().isSortedAccordingTo(dictionary::compare);
    assertThat(words.stream().map(dictionary::decode)).containsExactlyElementsOf(ascending);
  }

  @Test
  void arraysOfRowsReadBackFromTheirText() {
    Type text = Type.of(Kind.VARCHAR);
    Type row =
        Type.rowOf(List.of(new Type.Field("a", text), new Type.Field("b", Type.arrayOf(text))));
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      Value inner = new Value.Sequence(List.of(awkward(random), awkward(random)));
      Value value =
          new Value.Sequence(List.of(Value.row(List.of(awkward(random), inner)), Value.NULL));
      assertThat(Coercion.parse(Coercion.toText(value), Type.arrayOf(row))).isEqualTo(value);
    }
  }

  @Test
  void intervalsReadBackFromTheirText() {
    Random random = new Random(2);
    for (int i = 0; i < 500; i++) {
      Value value =
          new Value.Interval(
              random.nextInt(-30, 30),
              random.nextInt(-2, 3),
              random.nextLong() >> random.nextInt(64));
      assertThat(Coercion.parse(Coercion.toText(value), Type.of(Kind.INTERVAL))).isEqualTo(value);
    }
  }

  private static Value awkward(Random random) {
    List<String> pieces = List.of("", " ", "NULL", "\"", "\\", ",", "{", "}", "(", ")", "é");
    return random.nextInt(8) == 0
        ? Value.NULL
        : new Value.Text(
            random.ints(2, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining()));
  }
}
