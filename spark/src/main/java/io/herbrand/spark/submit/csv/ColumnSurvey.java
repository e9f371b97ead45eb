package io.herbrand.spark.submit.csv;

import io.herbrand.spark.submit.csv.Line.Field;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type.Kind;
import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;

/** A row for each kind of value in a column, so that these rows give the type that all would. */
final class ColumnSurvey implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A column with so many shapes is text, or is refused for one of them. */
  private static final int MAX_EXAMPLES = 64;

  /** No longer word is a truth value, a number or a sign of no value. */
  private static final int MAX_KEYWORD_LENGTH = "-Infinity".length();

  private static final int MAX_SHAPE_LENGTH = 32;

  private final int column;

  /** By spelling, or by shape where that is {@link Spelling#OTHER}. */
  private final Map<String, Line> examples = new LinkedHashMap<>();

  private int wholeDigits;
  private int places;

  ColumnSurvey(int column) {
    this.column = column;
  }

  void add(Line line, Field field) {
    String value = field.text().strip();
    if (value.isEmpty() || examples.size() >= MAX_EXAMPLES) {
      return;
    }
    Spelling spelling = Spelling.of(value);
    if (spelling.isExactNumber()) {
      int point = value.indexOf('.');
      int sign = value.charAt(0) == '-' ? 1 : 0;
      int zero = value.charAt(sign) == '0' ? 1 : 0;
      wholeDigits = Math.max(wholeDigits, (point < 0 ? value.length() : point) - sign - zero);
      places = Math.max(places, point < 0 ? 0 : value.length() - point - 1);
    }
    examples.putIfAbsent(
        spelling == Spelling.OTHER ? shape(value, field.quoted()) : spelling.name(), line);
  }

  /** Adds the survey of a split that has so many lines above it. */
  void add(ColumnSurvey later, long linesAbove) {
    wholeDigits = Math.max(wholeDigits, later.wholeDigits);
    places = Math.max(places, later.places);
    for (Map.Entry<String, Line> example : later.examples.entrySet()) {
      if (examples.size() < MAX_EXAMPLES) {
        examples.putIfAbsent(example.getKey(), example.getValue().below(linesAbove));
      }
    }
  }

  Collection<Line> examples() {
    return examples.values();
  }

  /** Spark's type for the kind that the engine inferred, if tasks can parse the values as that. */
  DataType dataType(String name, Kind kind) {
    if (kind == Kind.VARCHAR) {
      return DataTypes.StringType;
    }
    for (Line line : examples.values()) {
      String value = line.fields().get(column).text().strip();
      boolean plain =
          Spelling.of(value) != Spelling.OTHER
              || (value.chars().noneMatch(Character::isDigit) && Spelling.isValid(value, kind));
      if (kind == Kind.TIME) {
        throw refusal(line, name, "rules on Spark cannot read a TIME such as '" + value + "'");
      } else if (!plain) {
        throw refusal(
            line, name, "'%s' seems to be a %s, but not as SQL writes it".formatted(value, kind));
      }
    }
    if (kind == Kind.DECIMAL && wholeDigits + places > DecimalType.MAX_PRECISION()) {
      throw refusal(
          examples.values().iterator().next(),
          name,
          "its numbers need %s digits, and Spark's decimals have 38"
              .formatted(wholeDigits + places));
    }
    return switch (kind) {
      case BOOLEAN -> DataTypes.BooleanType;
      case BIGINT -> DataTypes.LongType;
      case DECIMAL -> DataTypes.createDecimalType(DecimalType.MAX_PRECISION(), places);
      case DOUBLE -> DataTypes.DoubleType;
      case DATE -> DataTypes.DateType;
      case TIMESTAMP -> DataTypes.TimestampNTZType;
      case TIMESTAMPTZ -> DataTypes.TimestampType;
      default -> throw new IllegalArgumentException(kind + " is never inferred");
    };
  }

  private HerbrandException refusal(Line line, String name, String problem) {
    return line.error(
        column,
        "column " + name + ": " + problem,
        "read it as text with TEXT '" + name + "', or " + ReadOptions.REWRITE);
  }

  /** A short word as it stands. In anything else, a run of digits or of letters counts as one. */
  private static String shape(String value, boolean quoted) {
    StringBuilder shape = new StringBuilder(quoted ? "\"" : " ");
    if (value.length() <= MAX_KEYWORD_LENGTH && value.chars().noneMatch(Character::isDigit)) {
      return shape.append('=').append(value).toString();
    }
    for (int i = 0; i < value.length() && shape.length() < MAX_SHAPE_LENGTH; i++) {
      char next = value.charAt(i);
      char run = Character.isDigit(next) ? '0' : Character.isLetter(next) ? 'a' : next;
      if (run != shape.charAt(shape.length() - 1)) {
        shape.append(run);
      }
    }
    return shape.toString();
  }
}
