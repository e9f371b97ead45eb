package io.herbrand.storage.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class FloatsTest {
  @Test
  void widensToTheFewestDigits() {
    assertThat(Floats.widen(0.1f)).isEqualTo(0.1);
    assertThat(Floats.widen(1.1e10f)).isEqualTo(11_000_000_000d);
    assertThat(Floats.widen(-16_777_216f)).isEqualTo(-16_777_216d);
    assertThat(Floats.widen(0x1p87f)).isEqualTo(1.5474251e26);
    assertThat(Floats.widen(Float.MAX_VALUE)).isEqualTo(3.4028235e38);
    assertThat(Floats.widen(Float.MIN_VALUE)).isEqualTo(1e-45);
    assertThat(Floats.widen(Float.NEGATIVE_INFINITY)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(Floats.widen(Float.NaN)).isNaN();
  }

  @Test
  void keepsAnyDecimalOfSixDigits() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      String text = random.nextInt(1_000_000) + "e" + (random.nextInt(68) - 36);
      assertThat(Floats.widen(Float.parseFloat(text))).isEqualTo(Double.parseDouble(text));
    }
  }
}
