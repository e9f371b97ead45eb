package io.herbrand.storage.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.value.Type.Kind;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoercionTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          BOOLEAN,   ' Yes ',                     true
          SMALLINT,  -32768,                      -32768
          INTEGER,   +007,                        7
          BIGINT,    -9223372036854775808,        -9223372036854775808
          DECIMAL,   1.2500e2,                    125
          DOUBLE,    100.0,                       100
          DOUBLE,    2e23,                        2e+23
          DOUBLE,    0.000015,                    1.5e-05
          DOUBLE,    -inf,                        -Infinity
          DATE,      2024/2/29,                   2024-02-29
          TIME,      9:05,                        09:05:00
          TIMESTAMP, 2024-12-31T23:59:59.9999996, 2025-01-01 00:00:00
          TIMESTAMP, 2024-01-02 03:04:05.60,      2024-01-02 03:04:05.6
          """)
  void readsLiterals(Kind kind, String literal, String printed) {
    assertThat(Coercion.toText(Coercion.parse(literal, Type.of(kind)))).isEqualTo(printed);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          BOOLEAN,   maybe,                not a valid BOOLEAN
          SMALLINT,  32768,                out of range for SMALLINT
          INTEGER,   1.5,                  not a valid INTEGER
          BIGINT,    9223372036854775808,  out of range for BIGINT
          DECIMAL,   1e999999999,          out of range
          DECIMAL,   1e99999999999,        out of range
          DOUBLE,    1e400,                out of range
          DOUBLE,    1d,                   not a valid DOUBLE
          DATE,      01/02/2024,           write the year first
          DATE,      2023-02-29,           no such day
          TIME,      25:00,                no such time
          TIMESTAMP, 2024-01-02 03:04+02,  a zone needs TIMESTAMPTZ
          """)
  void refusesBadLiterals(Kind kind, String literal, String message) {
    assertThatThrownBy(() -> Coercion.parse(literal, Type.of(kind))).hasMessageContaining(message);
  }

  @Test
  void roundsExactHalvesAwayFromZeroAndDoublesToEven() {
    Type integer = Type.of(Kind.INTEGER);
    assertThat(Coercion.toType(Value.exact(new BigDecimal("-2.5")), integer)).hasToString("-3");
    assertThat(Coercion.toType(new Value.Real(2.5), integer)).hasToString("2");
    assertThatThrownBy(() -> Coercion.toType(new Value.Real(Double.NaN), integer))
        .hasMessage("NaN is out of range for INTEGER");
  }

  @Test
  void keepsDecimalsWithinTheirPrecision() {
    Type money = new Type(Kind.DECIMAL, 4, 2);
    assertThat(Coercion.parse("99.994", money)).hasToString("99.99");
    assertThatThrownBy(() -> Coercion.parse("99.995", money))
        .hasMessageContaining("out of range for DECIMAL(4,2)");
  }

  @Test
  void cutsOnlySpacesFromALongText() {
    Type pair = new Type(Kind.VARCHAR, 2, Type.UNBOUNDED);
    assertThat(Coercion.parse("😀é  ", pair)).isEqualTo(new Value.Text("😀é"));
    assertThatThrownBy(() -> Coercion.toType(new Value.Int(123), pair))
        .hasMessage("'123' is too long for VARCHAR(2)");
  }

  @Test
  void refusesAnotherKindButNotNull() {
    assertThat(Coercion.toType(Value.NULL, Type.of(Kind.DATE))).isEqualTo(Value.NULL);
    assertThatThrownBy(() -> Coercion.toType(Value.TRUE, Type.of(Kind.DATE)))
        .hasMessage("true cannot be stored as DATE");
  }
}
