package io.herbrand.connectors.csv;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Makes a file's headings into distinct names that SQL and rules can use without quotes. */
final class ColumnNames {
  /** Most headings are names already, and then Unicode's tables need not be loaded. */
  private static final Pattern SIMPLE = Pattern.compile("([a-z_][a-z0-9_]*)?");

  private ColumnNames() {}

  static List<String> of(List<String> headings) {
    List<String> wanted = new ArrayList<>();
    for (String heading : headings) {
      String name = simplify(heading);
      wanted.add(name.isEmpty() ? "c" + (wanted.size() + 1) : name);
    }
    Set<String> reserved = new HashSet<>(wanted);
    Set<String> names = new LinkedHashSet<>();
    for (String name : wanted) {
      boolean added = names.add(name);
      for (int number = 2; !added; number++) {
        added = !reserved.contains(name + "_" + number) && names.add(name + "_" + number);
      }
    }
    return List.copyOf(names);
  }

  /** A key that is equal for names that differ only in case, spaces and punctuation. */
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
    if (SIMPLE.matcher(heading).matches()) {
      return heading;
    }
    String lower = Normalizer.normalize(heading, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    String name = lower.replaceAll("[^\\p{L}\\p{M}\\p{Nd}_]+", " ").strip().replace(' ', '_');
    return !name.isEmpty() && Character.isDigit(name.codePointAt(0)) ? "c" + name : name;
  }
}
