package io.herbrand.cli.rules;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Quantities;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** Reads the values of the rules command's options, and says what is wrong with them. */
final class OptionValues {
  private OptionValues() {}

  static List<Long> weights(String list) {
    List<Long> weights = new ArrayList<>();
    String trimmed = list.endsWith(",") ? list.substring(0, list.length() - 1) : list;
    for (String text : trimmed.split(",", -1)) {
      long weight = text.equals("_") ? Long.MAX_VALUE : natural(text);
      if (weight < 0) {
        throw invalid("-costbound", list, "give a cost or _ for each level, as in 5,_,10");
      }
      weights.add(weight);
    }
    return weights;
  }

  static long integer(String option, String value, long least, long most) {
    long number = natural(value);
    if (number < least || number > most) {
      throw invalid(option, value, "give an integer from " + least + " to " + most);
    }
    return number;
  }

  static long bytes(String size) {
    OptionalLong bytes = Quantities.bytes(size);
    // A bare number would be bytes, which nobody means here.
    if (bytes.isEmpty() || size.matches("(?i)[0-9 ]*b?")) {
      throw invalid("-memory", size, "give a whole number and a unit, as in 500M or 4G");
    }
    return bytes.getAsLong();
  }

  /** Negative for anything but a natural number. */
  private static long natural(String digits) {
    try {
      return Long.parseLong(digits);
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  static HerbrandException invalid(String option, String value, String hint) {
    return new HerbrandException(ErrorCode.INVALID_ARGUMENT, option + " cannot be '" + value + "'")
        .withHint(hint);
  }

  static HerbrandException conflict(String option, String other) {
    return new HerbrandException(
            ErrorCode.INVALID_ARGUMENT, option + " cannot be combined with " + other)
        .withHint("leave one of them out");
  }
}
