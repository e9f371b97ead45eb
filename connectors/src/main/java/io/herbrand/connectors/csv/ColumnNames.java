package io.herbrand.connectors.csv;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Makes headings into distinct names that SQL and rules can use without quotes. */
final class ColumnNames {
  private ColumnNames() {}

  static List<String> of(List<String> headings) {
    List<String> wanted = new ArrayList<>();
    for (String heading : headings) {
      String name = simplify(heading);
      wanted.add(name.isEmpty() ? "c" + (wanted.size() + 1) : name);
    }
    Set<String> reserved = new HashSet<>(wanted);
    Set<String> given = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (String name : wanted) {
      names.add(given.add(name) ? name : numbered(name, reserved));
    }
    return names;
  }

  /** The same for names that differ only in case, spaces and punctuation. */
  static String key(String name) {
    String key = simplify(name).replace("_", "");
    return key.isEmpty() ? name : key;
  }

  /** Whether all are names as SQL gives them without quotes, which a title or a row seldom is. */
  static boolean areSimple(List<String> headings) {
    return headings.stream().allMatch(name -> !name.isEmpty() && name.equals(simplify(name)));
  }

  /** Empty if the heading has no letter and no digit. */
  private static String simplify(String heading) {
    if (isSimple(heading)) {
      return heading;
    }
    String name =
        Normalizer.normalize(heading, Normalizer.Form.NFC)
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\p{M}\\p{Nd}_]+", " ")
            .strip()
            .replace(' ', '_');
    return !name.isEmpty() && Character.isDigit(name.codePointAt(0)) ? "c" + name : name;
  }

  /** Most headings are, and then Unicode's tables need not be loaded. */
  private static boolean isSimple(String heading) {
    for (int i = 0; i < heading.length(); i++) {
      char character = heading.charAt(i);
      boolean digit = i > 0 && character >= '0' && character <= '9';
      if (!digit && character != '_' && (character < 'a' || character > 'z')) {
        return false;
      }
    }
    return true;
  }

  private static String numbered(String name, Set<String> reserved) {
    int number = 2;
    while (!reserved.add(name + "_" + number)) {
      number++;
    }
    return name + "_" + number;
  }
}
