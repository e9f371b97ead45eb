package io.herbrand.benchmarks.micro;

import io.herbrand.storage.value.Dictionary;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Times interning texts: few different ones, which are found again, or many, which are mostly new.
 */
public class DictionaryBenchmark extends PerRow {
  @Param({"1000", "1000000"})
  public int different;

  private final byte[][] texts = new byte[ROWS][];

  @Setup
  public void draw() {
    Random random = new Random(1);
    Arrays.setAll(
        texts, i -> ("package-" + random.nextInt(different)).getBytes(StandardCharsets.UTF_8));
  }

  @Benchmark
  public long intern() {
    Dictionary dictionary = new Dictionary();
    long sum = 0;
    for (byte[] text : texts) {
      sum += dictionary.encodeUtf8(text, 0, text.length);
    }
    return sum;
  }
}
