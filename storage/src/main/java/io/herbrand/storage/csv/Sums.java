package io.herbrand.storage.csv;

/**
 * The sums of the columns over some rows. The decimal mark is not yet known when they are needed,
 * so each is kept for both marks.
 */
final class Sums {
  private static final String MARKS = ".,";
  private static final double RELATIVE_ERROR = 1e-12;

  private final double[] sums;
  private long rows;

  Sums(int width) {
    this.sums = new double[width * MARKS.length()];
  }

  Sums copy() {
    Sums copy = new Sums(sums.length / MARKS.length());
    System.arraycopy(sums, 0, copy.sums, 0, sums.length);
    copy.rows = rows;
    return copy;
  }

  long rows() {
    return rows;
  }

  /** Adds the row that starts with this field. */
  void add(Fields fields, int first) {
    for (int slot = 0; slot < sums.length; slot++) {
      int field = first + slot / MARKS.length();
      long integer = fields.smallInteger(field);
      if (integer != Fields.NO_INTEGER) {
        sums[slot] += (double) integer;
      } else {
        String plain = amount(fields.text(field), MARKS.charAt(slot % MARKS.length()));
        sums[slot] += plain.isEmpty() ? 0 : Double.parseDouble(plain);
      }
    }
    rows++;
  }

  /**
   * The largest of a row's numbers that is the sum of its column since an earlier state. It is 0
   * unless a third of them are; the others may be averages, or a group's key.
   */
  double largestSumIn(Fields fields, int first, Sums earlier) {
    double largest = 0;
    int balance = 0;
    for (int column = 0; column < sums.length / MARKS.length(); column++) {
      String text = fields.text(first + column);
      double sum = 0;
      for (int mark = 0; mark < MARKS.length(); mark++) {
        int slot = column * MARKS.length() + mark;
        double expected = sums[slot] - earlier.sums[slot];
        if (agrees(amount(text, MARKS.charAt(mark)), expected, rows - earlier.rows)) {
          sum = Math.max(sum, Math.abs(expected));
        }
      }
      largest = Math.max(largest, sum);
      if (sum > 0) {
        balance += 2;
      } else if (isAmount(text) && text.chars().anyMatch(digit -> digit > '0' && digit <= '9')) {
        balance--;
      }
    }
    return balance >= 0 ? largest : 0;
  }

  static boolean isAmount(String text) {
    return !amount(text, '.').isEmpty() || !amount(text, ',').isEmpty();
  }

  /** A spreadsheet adds up exact values and saves rounded ones, so the last digit may be off. */
  private static boolean agrees(String plain, double sum, long rows) {
    if (plain.isEmpty()) {
      return false;
    }
    int scale = plain.contains(".") ? plain.length() - 1 - plain.indexOf('.') : 0;
    double rounding = scale < 2 ? 0 : Math.sqrt((double) rows) * Math.pow(10, -scale);
    return Math.abs(Double.parseDouble(plain) - sum) <= rounding + Math.abs(sum) * RELATIVE_ERROR;
  }

  /** The number as SQL writes it, without a currency or a percent sign; or empty. */
  private static String amount(String text, char mark) {
    StringBuilder bare = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (Character.isLetter(next)) {
        return "";
      } else if (Character.getType(next) != Character.CURRENCY_SYMBOL
          && !Character.isSpaceChar(next)
          && "+%)".indexOf(next) < 0) {
        bare.append(next == '(' ? '-' : next);
      }
    }
    String plain = Numerals.plain(bare.toString(), mark);
    return plain == null ? "" : plain;
  }
}
