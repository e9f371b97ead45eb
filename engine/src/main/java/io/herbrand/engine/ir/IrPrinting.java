package io.herbrand.engine.ir;

import java.util.List;
import java.util.StringJoiner;

/** What the printed forms of the IR share. */
final class IrPrinting {
  private IrPrinting() {}

  static String join(List<?> items, String separator) {
    StringJoiner text = new StringJoiner(separator);
    items.forEach(item -> text.add(item.toString()));
    return text.toString();
  }
}
