package io.herbrand.cli.rules;

import io.herbrand.engine.builtin.ValueNotation;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.reason.Interpretation;
import io.herbrand.engine.reason.Reasoning;
import io.herbrand.storage.value.Dictionary;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Prints answer sets and the answers to a query as DLV does. The atoms that can be true are sorted
 * and formatted once, however many answer sets follow. Each result is written under the lock of the
 * stream, so that a signal ends the output between two of them.
 */
final class ModelPrinter {
  private static final byte[] SEPARATOR = {',', ' '};

  private final Reasoning reasoning;
  private final List<Predicate> shown;
  private final Dictionary dictionary;
  private final ValueNotation notation;
  private final PrintStream out;
  private final LinePrinter lines;
  private final List<Atoms> candidates = new ArrayList<>();
  private final byte[] buffer = new byte[1 << 16];
  private int filled;

  @SuppressWarnings("ArrayRecordComponent")
  private record Atoms(byte[] name, SortedAtoms rows) {}

  ModelPrinter(
      Reasoning reasoning,
      List<Predicate> shown,
      Dictionary dictionary,
      ValueNotation notation,
      PrintStream out) {
    this.reasoning = reasoning;
    this.shown = shown;
    this.dictionary = dictionary;
    this.notation = notation;
    this.out = out;
    this.lines = new LinePrinter(out);
  }

  /** Whether the stream takes no more, so that looking for further results is in vain. */
  boolean hasFailed() {
    return lines.hasFailed();
  }

  void line(String text) {
    lines.print(text);
  }

  /** Prints the true atoms in braces, between two texts. */
  void model(String before, Interpretation model, String after) {
    for (int i = candidates.size(); i < shown.size(); i++) {
      Predicate predicate = shown.get(i);
      candidates.add(
          new Atoms(predicate.name().getBytes(StandardCharsets.UTF_8), sorted(predicate)));
    }
    synchronized (out) {
      write(before);
      write('{');
      boolean first = true;
      for (Atoms atoms : candidates) {
        for (int at = 0; at < atoms.rows().size() && !hasFailed(); at++) {
          if (atoms.rows().holds(at, model)) {
            if (!first) {
              write(SEPARATOR);
            }
            first = false;
            atom(atoms, at);
          }
        }
      }
      write('}');
      write(after);
      endLine();
    }
  }

  /** Prints each true answer of the query on a line of its own. */
  void answers(Interpretation consequences) {
    SortedAtoms rows = sorted(reasoning.query());
    for (int at = 0; at < rows.size() && !hasFailed(); at++) {
      if (rows.holds(at, consequences)) {
        synchronized (out) {
          for (int i = 0; i < rows.arity(); i++) {
            if (i > 0) {
              write(SEPARATOR);
            }
            write(rows.text(at, i));
          }
          endLine();
        }
      }
    }
  }

  private SortedAtoms sorted(Predicate predicate) {
    return new SortedAtoms(reasoning.candidates(predicate), dictionary, notation);
  }

  private void atom(Atoms atoms, int position) {
    write(atoms.name());
    int arity = atoms.rows().arity();
    for (int i = 0; i < arity; i++) {
      write(i == 0 ? '(' : ',');
      write(atoms.rows().text(position, i));
    }
    if (arity > 0) {
      write(')');
    }
  }

  private void endLine() {
    write('\n');
    passOn();
  }

  private void write(String text) {
    if (!text.isEmpty()) {
      write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private void write(char sign) {
    if (filled == buffer.length) {
      passOn();
    }
    buffer[filled++] = (byte) sign;
  }

  private void write(byte[] text) {
    if (text.length > buffer.length - filled) {
      passOn();
      lines.write(text, text.length);
    } else {
      System.arraycopy(text, 0, buffer, filled, text.length);
      filled += text.length;
    }
  }

  private void passOn() {
    lines.write(buffer, filled);
    filled = 0;
  }
}
