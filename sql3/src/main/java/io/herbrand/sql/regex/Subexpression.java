package io.herbrand.sql.regex;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A part of a regular expression, with its automata, which are built when first needed. */
final class Subexpression {
  static final int UNBOUNDED = Integer.MAX_VALUE;
  static final Subexpression EMPTY = new Subexpression(new Sequence(List.of()), Traits.NONE);

  /** What a subexpression is made of. */
  sealed interface Shape {}

  record OneOf(IntPredicate characters) implements Shape {}

  record Condition(RegexAssertion constraint) implements Shape {}

  /** If it has groups or back references, it has just two parts. */
  record Sequence(List<Subexpression> parts) implements Shape {}

  record Alternatives(List<Subexpression> branches) implements Shape {}

  record Repetition(Subexpression body, int min, int max) implements Shape {}

  record Group(int number, Subexpression body) implements Shape {}

  record BackReference(Group group, int min, int max) implements Shape {}

  /** Which of several matches a subexpression takes. Without a preference, it is the longest. */
  enum Preference {
    NONE,
    LONGEST,
    SHORTEST
  }

  /**
   * What decides how a match is divided among the parts.
   *
   * @param mixed whether it has parts of opposite preferences
   */
  record Traits(Preference preference, boolean mixed, boolean captures, boolean refers) {
    static final Traits NONE = of(Preference.NONE);

    static Traits of(Preference preference) {
      return new Traits(preference, false, false, false);
    }

    /** Those of this part and a later one together. The first preference wins. */
    Traits then(Traits later) {
      boolean indifferent = preference == Preference.NONE;
      boolean opposed =
          !indifferent && later.preference != Preference.NONE && later.preference != preference;
      return new Traits(
          indifferent ? later.preference : preference,
          mixed || later.mixed || opposed,
          captures || later.captures,
          refers || later.refers);
    }

    /** Whether it matters how a match is divided among its parts. */
    boolean needsDissection() {
      return captures || refers;
    }
  }

  private final Shape shape;
  private final Traits traits;

  // Threads may race to build these, and then each uses its own.
  private @Nullable LazyDfa forward;
  private @Nullable LazyDfa backward;
  private @Nullable Subexpression remainder;

  Subexpression(Shape shape, Traits traits) {
    this.shape = shape;
    this.traits = traits;
  }

  static Subexpression pair(Subexpression first, Subexpression second) {
    return new Subexpression(
        new Sequence(List.of(first, second)), first.traits.then(second.traits));
  }

  Shape shape() {
    return shape;
  }

  Traits traits() {
    return traits;
  }

  boolean prefersShortest() {
    return traits.preference() == Preference.SHORTEST;
  }

  LazyDfa forward() {
    LazyDfa built = forward;
    if (built == null) {
      built = LazyDfa.anchored(this, false);
      forward = built;
    }
    return built;
  }

  LazyDfa backward() {
    LazyDfa built = backward;
    if (built == null) {
      built = LazyDfa.anchored(this, true);
      backward = built;
    }
    return built;
  }

  /** What is left of a repetition once its body has matched. */
  Subexpression remainder() {
    Repetition whole = (Repetition) shape;
    Subexpression rest = whole.min() == 0 && whole.max() == UNBOUNDED ? this : remainder;
    if (rest == null) {
      int max = whole.max() == UNBOUNDED ? UNBOUNDED : whole.max() - 1;
      rest =
          new Subexpression(
              new Repetition(whole.body(), Math.max(whole.min() - 1, 0), max), traits);
      remainder = rest;
    }
    return rest;
  }
}
