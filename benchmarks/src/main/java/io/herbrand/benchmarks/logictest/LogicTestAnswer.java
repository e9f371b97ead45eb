package io.herbrand.benchmarks.logictest;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the rows of a query in the form in which sqllogictest files hold their answers. */
final class LogicTestAnswer {
  private LogicTestAnswer() {}

  /** One line for each value or, if that is what the step expects, their number and hash. */
  static List<String> of(ResultSet result, LogicTestStep query) throws SQLException {
    String types = query.header().get(1);
    String sorting = query.header().size() > 2 ? query.header().get(2) : "nosort";
    int width = result.getMetaData().getColumnCount();
    if (width != types.length()) {
      return List.of(width + " columns");
    }
    List<String[]> rows = new ArrayList<>();
    while (result.next()) {
      String[] row = new String[width];
      for (int column = 0; column < width; column++) {
        row[column] = format(result.getObject(column + 1), types.charAt(column));
      }
      rows.add(row);
    }
    if (sorting.equals("rowsort")) {
      rows.sort(Arrays::compare);
    }
    List<String> values = new ArrayList<>();
    rows.forEach(row -> Collections.addAll(values, row));
    if (sorting.equals("valuesort")) {
      Collections.sort(values);
    }
    boolean hashed =
        query.expected().size() == 1 && query.expected().get(0).contains(" values hashing to ");
    return hashed ? List.of(values.size() + " values hashing to " + md5(values)) : values;
  }

  /** As SQLite converts a value: to an integer (I), a real with three decimals (R) or a text. */
  private static String format(@Nullable Object value, char type) {
    if (value == null) {
      return "NULL";
    }
    String text = value instanceof Boolean truth ? (truth ? "1" : "0") : value.toString();
    if (type == 'T') {
      return text.isEmpty() ? "(empty)" : text;
    }
    BigDecimal number;
    try {
      number = value instanceof Double real ? new BigDecimal(real) : new BigDecimal(text);
    } catch (NumberFormatException notANumber) {
      number = BigDecimal.ZERO;
    }
    return (type == 'I'
            ? number.setScale(0, RoundingMode.DOWN)
            : number.setScale(3, RoundingMode.HALF_UP))
        .toPlainString();
  }

  /** The hash of some lines, each with its line feed. */
  static String md5(List<String> lines) {
    try {
      MessageDigest digest = MessageDigest.getInstance("MD5");
      lines.forEach(line -> digest.update((line + "\n").getBytes(StandardCharsets.UTF_8)));
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has MD5", e);
    }
  }
}
