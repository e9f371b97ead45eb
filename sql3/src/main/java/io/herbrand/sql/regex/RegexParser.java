package io.herbrand.sql.regex;

import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.regex.RegexAssertion.Anchor;
import io.herbrand.sql.regex.Subexpression.Alternatives;
import io.herbrand.sql.regex.Subexpression.BackReference;
import io.herbrand.sql.regex.Subexpression.Condition;
import io.herbrand.sql.regex.Subexpression.Group;
import io.herbrand.sql.regex.Subexpression.OneOf;
import io.herbrand.sql.regex.Subexpression.Preference;
import io.herbrand.sql.regex.Subexpression.Repetition;
import io.herbrand.sql.regex.Subexpression.Sequence;
import io.herbrand.sql.regex.Subexpression.Traits;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Parses one of PostgreSQL's advanced regular expressions into a tree of {@link Subexpression}s.
 * The shape of its tree decides what each group gets.
 */
final class RegexParser {
  private static final int MAX_LENGTH = 500_000;
  private static final int MAX_DEPTH = 200;
  private static final int MAX_GROUPS = 1000;
  private static final int MAX_COUNT = 255;

  private final RegexScanner in;
  private final Map<Integer, Subexpression> closedGroups = new HashMap<>();
  private int groupCount;
  private int depth;
  private boolean inLookaround;

  private boolean ignoresCase;
  private boolean stopsAtNewline;
  private boolean anchorsAtNewline;
  private boolean expanded;
  private boolean literal;

  private RegexParser(String pattern) {
    this.in = new RegexScanner(pattern);
  }

  static Regex parse(String pattern, String flags) {
    if (pattern.length() > MAX_LENGTH) {
      throw Nfa.tooComplex();
    }
    RegexParser parser = new RegexParser(pattern);
    flags.codePoints().forEach(parser::setFlag);
    Subexpression whole = parser.whole();
    return new Regex(whole, parser.groupCount, parser.ignoresCase);
  }

  private void setFlag(int flag) {
    switch (flag) {
      case 'c', 'i' -> ignoresCase = flag == 'i';
      case 't', 'x' -> expanded = flag == 'x';
      case 'q' -> literal = true;
      case 'm', 'n', 'p', 's', 'w' -> {
        stopsAtNewline = flag != 's' && flag != 'w';
        anchorsAtNewline = flag != 's' && flag != 'p';
      }
      case 'b', 'e' ->
          throw StatementText.notSupported("the flag " + (char) flag + " of a regular expression");
      default ->
          throw new HerbrandException(
                  ErrorCode.INVALID_ARGUMENT,
                  "this regular expression can have no flag " + Character.toString(flag))
              .withHint("the flags are c, i, m, n, p, q, s, t, w, x, and g in regexp_replace");
    }
  }

  private Subexpression whole() {
    literal = literal || in.accept("***=");
    if (!literal) {
      in.accept("***:");
      int start = in.position();
      if (in.accept("(?") && Character.isLetter(in.peek())) {
        while (!in.accept(")")) {
          setFlag(in.take());
        }
      } else {
        in.backTo(start);
      }
    }
    if (literal) {
      List<Subexpression> characters = new ArrayList<>();
      while (in.peek() != RegexScanner.END) {
        characters.add(character(in.take()));
      }
      return new Subexpression(new Sequence(characters), Traits.NONE);
    }
    Subexpression whole = alternatives();
    if (in.peek() != RegexScanner.END) {
      throw in.invalid("a parenthesis closes that was never opened");
    }
    return whole;
  }

  private Subexpression alternatives() {
    List<Subexpression> branches = new ArrayList<>();
    Traits traits = Traits.of(Preference.LONGEST);
    do {
      Subexpression branch = branch();
      branches.add(branch);
      traits = traits.then(branch.traits());
    } while (in.accept("|"));
    return branches.size() == 1
        ? branches.get(0)
        : new Subexpression(new Alternatives(branches), traits);
  }

  /** A run of pieces that have no group and agree in their preference is matched as one. */
  private Subexpression branch() {
    List<Subexpression> units = new ArrayList<>();
    List<Subexpression> run = new ArrayList<>();
    Traits ofRun = Traits.NONE;
    for (skipIgnored(); !endsBranch(in.peek()); skipIgnored()) {
      Subexpression piece = piece();
      Traits longer = ofRun.then(piece.traits());
      if (longer.mixed() || longer.needsDissection()) {
        if (!run.isEmpty()) {
          units.add(new Subexpression(new Sequence(run), ofRun));
        }
        units.add(piece);
        run = new ArrayList<>();
        ofRun = Traits.NONE;
      } else {
        run.add(piece);
        ofRun = longer;
      }
    }
    if (!run.isEmpty() || units.isEmpty()) {
      units.add(new Subexpression(new Sequence(run), ofRun));
    }
    Subexpression rest = units.get(units.size() - 1);
    for (int i = units.size() - 2; i >= 0; i--) {
      rest = Subexpression.pair(units.get(i), rest);
    }
    return rest;
  }

  private static boolean endsBranch(int character) {
    return character == RegexScanner.END || character == '|' || character == ')';
  }

  private void skipIgnored() {
    while (true) {
      if (in.accept("(?#")) {
        in.skipPast(')');
      } else if (expanded && in.accept("#")) {
        in.skipPast('\n');
      } else if (expanded && CharacterClasses.isSpace(in.peek())) {
        in.take();
      } else {
        return;
      }
    }
  }

  private Subexpression piece() {
    RegexAssertion constraint = constraint();
    if (constraint != null) {
      return new Subexpression(new Condition(constraint), Traits.NONE);
    }
    int groupsBefore = groupCount;
    Subexpression atom = atom();
    skipIgnored();
    if (in.accept("*")) {
      return repeated(atom, 0, Subexpression.UNBOUNDED, preference());
    } else if (in.accept("+")) {
      return repeated(atom, 1, Subexpression.UNBOUNDED, preference());
    } else if (in.accept("?")) {
      return repeated(atom, 0, 1, preference());
    }
    Subexpression piece = acceptBound() ? bounded(atom) : atom;
    if (piece == Subexpression.EMPTY) {
      closedGroups.keySet().removeIf(number -> number > groupsBefore);
    }
    return piece;
  }

  private Preference preference() {
    return in.accept("?") ? Preference.SHORTEST : Preference.LONGEST;
  }

  /** A brace before anything but a digit stands for itself. */
  private boolean acceptBound() {
    int start = in.position();
    if (in.accept("{")) {
      skipIgnored();
      if (CharacterClasses.isDigit(in.peek())) {
        return true;
      }
    }
    in.backTo(start);
    return false;
  }

  private Subexpression bounded(Subexpression atom) {
    int min = count();
    boolean exact = !in.accept(",");
    skipIgnored();
    int max = exact ? min : in.peek() == '}' ? Subexpression.UNBOUNDED : count();
    if (!in.accept("}") || min > max) {
      throw in.invalid("a bound is written {m}, {m,} or {m,n}, with m no more than n");
    }
    Preference written = preference();
    return repeated(atom, min, max, exact ? Preference.NONE : written);
  }

  private int count() {
    int count = in.number(10, 0, Integer.MAX_VALUE);
    if (count > MAX_COUNT) {
      throw in.invalid("a count is at most " + MAX_COUNT);
    }
    skipIgnored();
    return count;
  }

  private static Subexpression repeated(Subexpression atom, int min, int max, Preference wish) {
    Traits traits = Traits.of(wish).then(atom.traits());
    if (max == 0) {
      return Subexpression.EMPTY;
    } else if (atom.shape() instanceof BackReference reference) {
      return new Subexpression(new BackReference(reference.group(), min, max), traits);
    } else if (min > 1 && traits.refers()) {
      throw StatementText.notSupported("a back reference in a group that must occur several times")
          .withHint("write the group out that many times");
    } else if (min == 0 || !traits.captures() || traits.refers()) {
      return new Subexpression(new Repetition(atom, min, max), traits);
    }
    // Groups keep only their last round, so the rounds before it need no dissection.
    int most = max == Subexpression.UNBOUNDED ? max : max - 1;
    Subexpression earlier =
        new Subexpression(new Repetition(atom, min - 1, most), Traits.of(traits.preference()));
    return Subexpression.pair(earlier, atom);
  }

  private @Nullable RegexAssertion constraint() {
    if (in.accept("^")) {
      return anchorsAtNewline ? Anchor.LINE_START : Anchor.TEXT_START;
    } else if (in.accept("$")) {
      return anchorsAtNewline ? Anchor.LINE_END : Anchor.TEXT_END;
    } else if (in.accept("\\A")) {
      return Anchor.TEXT_START;
    } else if (in.accept("\\Z")) {
      return Anchor.TEXT_END;
    } else if (in.accept("\\m") || in.accept("[[:<:]]")) {
      return Anchor.WORD_START;
    } else if (in.accept("\\M") || in.accept("[[:>:]]")) {
      return Anchor.WORD_END;
    } else if (in.accept("\\y")) {
      return Anchor.WORD_EDGE;
    } else if (in.accept("\\Y")) {
      return Anchor.NO_WORD_EDGE;
    }
    for (String opening : List.of("(?=", "(?!", "(?<=", "(?<!")) {
      if (in.accept(opening)) {
        Polling.check();
        boolean outer = inLookaround;
        inLookaround = true;
        LazyDfa search = LazyDfa.floating(parenthesized(), !opening.contains("<"));
        inLookaround = outer;
        return new RegexAssertion.Lookaround(search, opening.endsWith("!"));
      }
    }
    return null;
  }

  private Subexpression atom() {
    if (acceptBound() || "*+?".indexOf(in.peek()) >= 0) {
      throw in.invalid("a quantifier has nothing to repeat");
    } else if (in.accept("(?:") || (inLookaround && in.accept("("))) {
      Subexpression body = parenthesized();
      // The wrapper keeps a quantifier from being taken for that of a back reference inside.
      return body.shape() instanceof BackReference
          ? Subexpression.pair(body, Subexpression.EMPTY)
          : body;
    } else if (in.accept("(")) {
      return group();
    } else if (in.accept("[^")) {
      return anyBut(in.members(ignoresCase));
    } else if (in.accept("[")) {
      return oneOf(in.members(ignoresCase));
    } else if (in.accept(".")) {
      return anyBut(character -> false);
    }
    return in.accept("\\") ? escape() : character(in.take());
  }

  private Subexpression group() {
    int number = ++groupCount;
    if (number > MAX_GROUPS) {
      throw Nfa.tooComplex();
    }
    Subexpression body = parenthesized();
    Traits traits = body.traits().then(new Traits(Preference.NONE, false, true, false));
    Subexpression group = new Subexpression(new Group(number, body), traits);
    closedGroups.put(number, group);
    return group;
  }

  private Subexpression parenthesized() {
    if (++depth > MAX_DEPTH) {
      throw Nfa.tooComplex();
    }
    Subexpression body = alternatives();
    if (!in.accept(")")) {
      throw in.invalid("a parenthesis is never closed");
    }
    depth--;
    return body;
  }

  /** Several digits are a back reference only if there are that many groups, and else octal. */
  private Subexpression escape() {
    int start = in.position();
    int number = in.peek() == '0' ? 0 : in.number(10, 0, Integer.MAX_VALUE);
    if (number > 0 && (number < 10 || number <= groupCount)) {
      Subexpression group = closedGroups.get(number);
      if (group == null || inLookaround) {
        throw in.invalid("\\" + number + " cannot refer to a group here");
      }
      return new Subexpression(
          new BackReference((Group) group.shape(), 1, 1),
          new Traits(Preference.NONE, false, false, true));
    }
    in.backTo(start);
    IntPredicate named = CharacterClasses.escaped(in.take());
    if (named != null) {
      return oneOf(named);
    }
    in.backTo(start);
    return character(in.escapedCharacter());
  }

  private Subexpression character(int character) {
    return oneOf(RegexScanner.range(character, character, ignoresCase));
  }

  private Subexpression anyBut(IntPredicate excluded) {
    return oneOf((stopsAtNewline ? excluded.or(c -> c == '\n') : excluded).negate());
  }

  private static Subexpression oneOf(IntPredicate characters) {
    return new Subexpression(new OneOf(characters), Traits.NONE);
  }
}
