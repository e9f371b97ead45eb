package io.herbrand.storage.value;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.UUID;

/**
 * The part of a {@link Dictionary} that translates between words and the values that hold no other
 * values.
 *
 * <p>A boxed number is a scale and the digits in two's complement, or {@link #DOUBLE_SCALE} and a
 * double. A boxed timestamp is its microseconds. A UUID and a binary string are their bytes. An
 * extended value is {@link #FAR_INSTANT} and microseconds, or {@link #INTERVAL} and months, days
 * and microseconds. All numbers are big-endian.
 */
final class ScalarWords {
  private static final int DOUBLE_SCALE = Integer.MIN_VALUE;
  private static final byte FAR_INSTANT = 0;
  private static final byte INTERVAL = 1;
  private static final int NANOS_PER_MICRO = 1000;
  private static final int MAX_TIMESTAMP_YEAR = 280_000;

  /** A payload spans 9,133 years. Around this one they reach the much-used 9999-12-31. */
  private static final LocalDateTime TIMESTAMP_ORIGIN = LocalDateTime.of(5500, 1, 1, 0, 0);

  static final long ORIGIN_EPOCH_DAY = TIMESTAMP_ORIGIN.toLocalDate().toEpochDay();

  private final Interner interner;

  ScalarWords(Interner interner) {
    this.interner = interner;
  }

  long encode(Value value) {
    if (value instanceof Value.Int integer) {
      return encodeLong(integer.value());
    } else if (value instanceof Value.Text text) {
      return intern(Words.TEXT, utf8(text.value()));
    } else if (value instanceof Value.Symbol symbol) {
      return intern(Words.SYMBOL, utf8(symbol.name()));
    } else if (value instanceof Value.Real real) {
      return encodeDouble(real.value());
    } else if (value instanceof Value.Decimal decimal) {
      return encodeExact(decimal.value());
    } else if (value instanceof Value.Bool bool) {
      return Words.of(bool.value());
    } else if (value instanceof Value.Date date) {
      return Words.biased(Words.DATE, date.value().toEpochDay());
    } else if (value instanceof Value.Time time) {
      return Words.biased(Words.TIME, time.value().toNanoOfDay() / NANOS_PER_MICRO);
    } else if (value instanceof Value.Timestamp timestamp) {
      return encodeTimestamp(timestamp.value());
    } else if (value instanceof Value.TimestampTz instant) {
      return encodeInstant(instant.value());
    } else if (value instanceof Value.Interval interval) {
      ByteBuffer bytes = ByteBuffer.allocate(1 + 2 * Integer.BYTES + Long.BYTES).put(INTERVAL);
      bytes.putInt(interval.months()).putInt(interval.days()).putLong(interval.micros());
      return intern(Words.EXTENDED, bytes.array());
    } else if (value instanceof Value.Uuid uuid) {
      ByteBuffer bytes = ByteBuffer.allocate(2 * Long.BYTES);
      bytes.putLong(uuid.value().getMostSignificantBits());
      return intern(Words.UUID, bytes.putLong(uuid.value().getLeastSignificantBits()).array());
    } else if (value instanceof Value.Binary binary) {
      return intern(Words.BINARY, binary.bytes());
    } else if (value instanceof Value.Null) {
      return Words.NULL;
    }
    throw new IllegalArgumentException("not a scalar: " + value);
  }

  Value decode(long word) {
    if (Words.isSmallInt(word)) {
      return new Value.Int(word);
    }
    if (Words.isSmallDouble(word)) {
      return new Value.Real(Words.toDouble(word));
    }
    return switch (Words.tag(word)) {
      case Words.NULL_TAG -> Value.NULL;
      case Words.BOOLEAN -> word == Words.TRUE ? Value.TRUE : Value.FALSE;
      case Words.DATE -> new Value.Date(LocalDate.ofEpochDay(Words.unbiased(word)));
      case Words.TIME ->
          new Value.Time(LocalTime.ofNanoOfDay(Words.unbiased(word) * NANOS_PER_MICRO));
      case Words.TIMESTAMP, Words.BOXED_TIMESTAMP ->
          new Value.Timestamp(TIMESTAMP_ORIGIN.plus(micros(word), ChronoUnit.MICROS));
      case Words.DECIMAL -> new Value.Decimal(SmallDecimals.decode(word));
      case Words.SYMBOL -> new Value.Symbol(string(word));
      case Words.TEXT -> new Value.Text(string(word));
      case Words.BOXED_NUMBER -> unboxNumber(word);
      case Words.INSTANT -> instant(Words.unbiased(word));
      case Words.UUID -> uuid(ByteBuffer.wrap(interner.bytes(Words.id(word))));
      case Words.BINARY -> new Value.Binary(bytes(word));
      case Words.EXTENDED -> extended(ByteBuffer.wrap(interner.bytes(Words.id(word))));
      default -> throw new IllegalArgumentException("not a scalar: " + Long.toHexString(word));
    };
  }

  long encodeLong(long number) {
    return Words.isSmallInt(number) ? number : box(BigDecimal.valueOf(number));
  }

  long encodeDouble(double number) {
    long word = Words.ofDouble(number);
    if (word != Words.NONE) {
      return word;
    }
    // Unlike the raw bits, these are the same for every NaN.
    long bits = Double.doubleToLongBits(number);
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + Long.BYTES);
    return intern(Words.BOXED_NUMBER, bytes.putInt(DOUBLE_SCALE).putLong(bits).array());
  }

  /** The characters of a symbol or a text. */
  String string(long word) {
    return new String(bytes(word), StandardCharsets.UTF_8);
  }

  /** The microseconds of a timestamp, from an origin that is the same for all. */
  long micros(long word) {
    return Words.has(word, Words.TIMESTAMP)
        ? Words.unbiased(word)
        : ByteBuffer.wrap(interner.bytes(Words.id(word))).getLong();
  }

  private byte[] bytes(long word) {
    byte[] bytes = interner.bytes(Words.id(word));
    Polling.beforeSteps(bytes.length);
    return bytes;
  }

  long intern(int tag, byte[] bytes) {
    Polling.beforeSteps(bytes.length);
    return Words.tagged(tag, interner.intern(bytes, 0, bytes.length));
  }

  private long encodeExact(BigDecimal number) {
    Value canonical = Value.exact(number);
    if (canonical instanceof Value.Decimal decimal) {
      long word = SmallDecimals.encode(decimal.value());
      return word != Words.NONE ? word : box(decimal.value());
    }
    return encode(canonical);
  }

  private long box(BigDecimal number) {
    byte[] digits = number.unscaledValue().toByteArray();
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + digits.length);
    return intern(Words.BOXED_NUMBER, bytes.putInt(number.scale()).put(digits).array());
  }

  private Value unboxNumber(long word) {
    ByteBuffer bytes = ByteBuffer.wrap(interner.bytes(Words.id(word)));

    int scale = bytes.getInt();
    if (scale == DOUBLE_SCALE) {
      return new Value.Real(bytes.getDouble());
    }
    // What is done with a number takes up to the square of its length, its zeros included.
    long length = bytes.limit() + Math.abs((long) scale);
    Polling.beforeSteps(length * length);
    BigInteger digits = new BigInteger(bytes.array(), bytes.position(), bytes.remaining());
    return Value.exact(new BigDecimal(digits, scale));
  }

  private static Value uuid(ByteBuffer bytes) {
    return new Value.Uuid(new UUID(bytes.getLong(), bytes.getLong()));
  }

  private static Value extended(ByteBuffer bytes) {
    return bytes.get() == FAR_INSTANT
        ? instant(bytes.getLong())
        : new Value.Interval(bytes.getInt(), bytes.getInt(), bytes.getLong());
  }

  private static Value instant(long micros) {
    return new Value.TimestampTz(
        TIMESTAMP_ORIGIN.plus(micros, ChronoUnit.MICROS).toInstant(ZoneOffset.UTC));
  }

  private long encodeInstant(Instant instant) {
    long micros = sinceOrigin(LocalDateTime.ofInstant(instant, ZoneOffset.UTC));
    if (Words.fitsPayload(micros) && Words.fitsPayload(micros - 1)) {
      return Words.biased(Words.INSTANT, micros);
    }
    ByteBuffer bytes = ByteBuffer.allocate(1 + Long.BYTES);
    return intern(Words.EXTENDED, bytes.put(FAR_INSTANT).putLong(micros).array());
  }

  private static long sinceOrigin(LocalDateTime timestamp) {
    if (Math.abs(timestamp.getYear()) > MAX_TIMESTAMP_YEAR) {
      throw new HerbrandException(
          ErrorCode.OUT_OF_RANGE, "the timestamp " + timestamp + " is out of range");
    }
    return ChronoUnit.MICROS.between(TIMESTAMP_ORIGIN, timestamp.truncatedTo(ChronoUnit.MICROS));
  }

  private long encodeTimestamp(LocalDateTime timestamp) {
    long micros = sinceOrigin(timestamp);
    return Words.fitsPayload(micros)
        ? Words.biased(Words.TIMESTAMP, micros)
        : intern(Words.BOXED_TIMESTAMP, ByteBuffer.allocate(Long.BYTES).putLong(micros).array());
  }

  /** Java would write half a surrogate pair as a question mark, and so as another text. */
  private static byte[] utf8(String text) {
    int i = 0;
    while (i < text.length()) {
      int codePoint = text.codePointAt(i);
      if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
        throw new HerbrandException(
            ErrorCode.BAD_ENCODING,
            String.format("the text holds U+%04X, which is half of a surrogate pair", codePoint));
      }
      i += Character.charCount(codePoint);
    }
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
