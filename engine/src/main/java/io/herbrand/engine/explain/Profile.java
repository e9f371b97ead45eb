package io.herbrand.engine.explain;

import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where the evaluations that were given it have spent time and memory, for EXPLAIN ANALYZE. */
public final class Profile {
  private static final int MAX_SOURCE_CHARACTERS = 160;

  /** By the text of their rules, so that a component which is evaluated again is listed once. */
  private final Map<String, Part> parts = new LinkedHashMap<>();

  /**
   * One component.
   *
   * @param total its time by the clock, and its rows as {@code added}
   */
  public record Part(String title, RuleCost total, List<Entry> entries) {}

  /**
   * One rule after rewriting, or one transform.
   *
   * @param plan the steps that it ran last
   */
  public record Entry(String text, @Nullable Location place, RuleCost cost, List<String> plan) {}

  /** The cost of all that was made from the rule at one place. */
  public record Written(Location place, RuleCost cost) {
    public String text() {
      return sourceAt(place);
    }
  }

  public synchronized void add(Part part) {
    String key = part.entries().stream().map(Entry::text).collect(Collectors.joining("\n"));
    parts.merge(key, part, Profile::merge);
  }

  private static Part merge(Part earlier, Part later) {
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < later.entries().size(); i++) {
      Entry entry = later.entries().get(i);
      RuleCost cost = earlier.entries().get(i).cost().then(entry.cost());
      entries.add(new Entry(entry.text(), entry.place(), cost, entry.plan()));
    }
    return new Part(later.title(), earlier.total().then(later.total()), entries);
  }

  /** The text of EXPLAIN ANALYZE, with the components in the order in which they ended. */
  public synchronized List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Part part : parts.values()) {
      RuleCost total = part.total();
      String time = RuleCost.time(total.nanos());
      String memory = RuleCost.size(total.bytes());
      lines.add(
          "%s: time %s, rows %s, memory %s".formatted(part.title(), time, total.added(), memory));
      for (Entry entry : part.entries()) {
        lines.add("  " + entry.text());
        Location place = entry.place();
        if (place != null) {
          lines.add("    from " + place + ": " + sourceAt(place));
        }
        lines.add("    " + entry.cost());
        entry.plan().forEach(step -> lines.add("    " + step));
      }
    }
    return lines;
  }

  /** The user's rules, the slowest first. */
  public synchronized List<Written> byPlace() {
    Map<Location, RuleCost> costs = new LinkedHashMap<>();
    for (Part part : parts.values()) {
      for (Entry entry : part.entries()) {
        if (entry.place() != null) {
          costs.merge(entry.place(), entry.cost(), RuleCost::plus);
        }
      }
    }
    List<Written> rules = new ArrayList<>();
    costs.forEach((place, cost) -> rules.add(new Written(place, cost)));
    rules.sort((first, second) -> Long.compare(second.cost().nanos(), first.cost().nanos()));
    return rules;
  }

  /** A generated line can be megabytes long. One that could hold a password has no text. */
  private static String sourceAt(Location place) {
    String line = place.text();
    int from = Math.min(Math.max(place.column() - 1, 0), line.length());
    int to = Math.min(line.length(), from + MAX_SOURCE_CHARACTERS);
    return line.substring(from, to).strip();
  }
}
