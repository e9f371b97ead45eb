package io.herbrand.storage.value;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.value.Type.Kind;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;

/** Whatever the short cuts accept, the general parser accepts too, and as the same word. */
class PlainLiteralsTest {
  private static final int TRIES = 20_000;
  private static final String CHARACTERS = "00112356789-.: Te+";
  private static final List<String> NUMBERS =
      List.of("0", "-0.0", "12.50", "-999.99", "123456789.012345", "0.12345678901234567");

  private final Dictionary dictionary = new Dictionary();

  @Test
  void decimals() {
    for (Type type :
        List.of(
            Type.of(Kind.DECIMAL), new Type(Kind.DECIMAL, 5, 2), new Type(Kind.DECIMAL, 3, 0))) {
      check(type, NUMBERS, bytes -> PlainLiterals.decimal(bytes, 0, bytes.length, type));
    }
  }

  @Test
  void doubles() {
    check(Type.of(Kind.DOUBLE), NUMBERS, bytes -> PlainLiterals.real(bytes, 0, bytes.length));
  }

  @Test
  void dates() {
    check(
        Type.of(Kind.DATE),
        List.of("2024-02-29", "0001-01-01", "1900-12-31"),
        bytes -> PlainLiterals.date(bytes, 0, bytes.length));
  }

  @Test
  void timestamps() {
    check(
        Type.of(Kind.TIMESTAMP),
        List.of("2024-02-29 23:59:59", "0999-01-01T00:00:00.5", "9999-12-31 12:30:00.123456"),
        bytes -> PlainLiterals.timestamp(bytes, 0, bytes.length));
  }

  private void check(Type type, List<String> samples, ToLongFunction<byte[]> shortCut) {
    Random random = new Random(1);
    int accepted = 0;
    for (int i = 0; i < TRIES; i++) {
      String text = mutated(samples.get(i % samples.size()), random);
      long word = shortCut.applyAsLong(text.getBytes(StandardCharsets.UTF_8));
      if (word != Words.NONE) {
        accepted++;
        assertThat(word).as(text).isEqualTo(dictionary.encode(Coercion.parse(text, type)));
      }
    }
    assertThat(accepted).isGreaterThan(TRIES / 20);
  }

  private static String mutated(String sample, Random random) {
    StringBuilder text = new StringBuilder(sample);
    for (int edits = random.nextInt(3); edits > 0 && text.length() > 0; edits--) {
      int at = random.nextInt(text.length());
      char character = CHARACTERS.charAt(random.nextInt(CHARACTERS.length()));
      switch (random.nextInt(5)) {
        case 0 -> text.deleteCharAt(at);
        case 1 -> text.insert(at, character);
        default -> text.setCharAt(at, character);
      }
    }
    return text.toString();
  }
}
