package io.herbrand.storage.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.pool.BytePool;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/**
 * What stored databases rely on outside this package, as docs/internals/storage-format.md has it.
 */
class FormatTest {
  private final Dictionary dictionary = new Dictionary();

  private static int hash(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return BytePool.hash(bytes, 0, bytes.length);
  }

  private static long tagged(long tag, long payload) {
    return 1L << 63 | tag << 58 | payload;
  }

  private static long signed(long tag, long number) {
    return tagged(tag, number + (1L << 57));
  }

  @Test
  void theHashNeverChanges() {
    assertThat(hash("abc")).isEqualTo(0x701FF366);
    assertThat(hash("more than eight bytes, and é")).isEqualTo(0xD6257BD5);
  }

  @Test
  void wordsNeverChange() {
    LocalDateTime origin = LocalDateTime.of(5500, 1, 1, 0, 0);
    List<Map.Entry<Value, Long>> words =
        List.of(
            Map.entry(new Value.Int(-7), -7L),
            Map.entry(new Value.Real(-1.5), 0b011L << 61 | (1023L - 767) << 52 | 1L << 51),
            Map.entry(
                new Value.TimestampTz(Instant.parse("5500-01-01T00:00:01Z")), signed(0, 1_000_000)),
            Map.entry(Value.NULL, tagged(1, 0)),
            Map.entry(Value.TRUE, tagged(2, 1)),
            Map.entry(new Value.Date(LocalDate.of(1969, 12, 31)), signed(3, -1)),
            Map.entry(new Value.Time(LocalTime.of(0, 0, 2)), signed(4, 2_000_000)),
            Map.entry(new Value.Timestamp(origin.minusSeconds(1)), signed(5, -1_000_000)),
            Map.entry(new Value.Decimal(new BigDecimal("-1.25")), signed(6, -125 * 32 + 2)),
            Map.entry(new Value.Symbol("a"), tagged(7, 0)),
            Map.entry(new Value.Text("a"), tagged(8, 0)),
            Map.entry(new Value.Compound("a", List.of(Value.NULL)), tagged(9, 1)),
            Map.entry(new Value.Sequence(List.of()), tagged(10, 2)),
            Map.entry(new Value.Int(Long.MAX_VALUE), tagged(11, 3)),
            Map.entry(new Value.Timestamp(origin.withYear(1)), tagged(12, 4)),
            Map.entry(new Value.Uuid(new UUID(1, 2)), tagged(13, 5)),
            Map.entry(new Value.Binary(new byte[] {1}), tagged(14, 6)),
            Map.entry(new Value.Interval(1, 2, 3), tagged(15, 7)));
    for (Map.Entry<Value, Long> word : words) {
      assertThat(dictionary.encode(word.getKey()))
          .as("%s", word.getKey())
          .isEqualTo(word.getValue());
    }
  }
}
