package io.herbrand.sql.regex;

import io.herbrand.sql.regex.RegexAssertion.Anchor;
import io.herbrand.storage.limit.Polling;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The deterministic automaton that matches a regular expression, whose states are made from an
 * {@link Nfa} as texts lead to them. It reads each character once. A step depends on the character
 * and on the <em>context</em> after it, which has a bit for each constraint that holds there.
 *
 * <p>Threads share the states without a lock: a race can only make one of them a second time.
 */
final class LazyDfa {
  private static final int ASCII = 128;
  private static final int CHARACTER_BITS = 21;
  private static final int STATE_BYTES = 800;
  private static final int STEP_BYTES = 64;
  private static final long MAX_BYTES = 2 << 20;

  private final Nfa nfa;
  private final boolean backward;
  private final boolean floating;
  private final boolean constrainsOnlyEnds;
  private final Map<BitSet, State> states = new ConcurrentHashMap<>();
  private final Map<Long, State> startsByContext = new ConcurrentHashMap<>();
  private final AtomicLong bytes = new AtomicLong();

  private static final class State {
    /** The nodes that read a character, and the one that accepts. */
    final BitSet nodes;

    final boolean accepts;
    final boolean isDead;
    final @Nullable State[] plainSteps = new State[ASCII];
    final Map<Long, State> otherSteps = new ConcurrentHashMap<>();

    State(BitSet nodes, boolean floating) {
      this.nodes = nodes;
      this.accepts = nodes.get(Nfa.ACCEPT);
      this.isDead = !floating && nodes.length() <= 1;
    }
  }

  private LazyDfa(Subexpression expression, boolean backward, boolean floating) {
    this.nfa = new Nfa(expression, backward);
    this.backward = backward;
    this.floating = floating;
    this.constrainsOnlyEnds =
        List.<RegexAssertion>of(Anchor.TEXT_START, Anchor.TEXT_END).containsAll(nfa.constraints());
  }

  /** One whose matches begin where it starts to read. */
  static LazyDfa anchored(Subexpression expression, boolean backward) {
    return new LazyDfa(expression, backward, false);
  }

  /** One whose matches begin anywhere. */
  static LazyDfa floating(Subexpression expression, boolean backward) {
    return new LazyDfa(expression, backward, true);
  }

  /** How far a run over the whole text has come at a position. */
  int distance(SearchedText subject, int position) {
    return backward ? subject.text().length() - position : position;
  }

  /** Reads {@code [from, to)} from its own end, and gives the distances at which it accepts. */
  BitSet run(SearchedText subject, int from, int to, boolean untilFirst) {
    String text = subject.text();
    BitSet accepted = new BitSet();
    State state = start(context(subject, backward ? to : from));
    int distance = 0;
    for (int steps = 0; ; steps++) {
      if (state.accepts) {
        accepted.set(distance);
      }
      if (distance == to - from || state.isDead || (untilFirst && state.accepts)) {
        return accepted;
      }
      int character =
          backward ? text.codePointBefore(to - distance) : text.codePointAt(from + distance);
      distance += Character.charCount(character);
      state = step(state, character, context(subject, backward ? to - distance : from + distance));
      Polling.atStep(steps);
    }
  }

  private long context(SearchedText subject, int position) {
    if (constrainsOnlyEnds && position > 0 && position < subject.text().length()) {
      return 0;
    }
    long context = 0;
    for (int i = 0; i < nfa.constraints().size(); i++) {
      context |= nfa.constraints().get(i).holds(subject, position) ? 1L << i : 0;
    }
    return context;
  }

  private State start(long context) {
    State start = startsByContext.get(context);
    if (start == null) {
      start = closure(new ArrayDeque<>(List.of(nfa.entry())), context);
      startsByContext.put(context, start);
    }
    return start;
  }

  private State step(State state, int character, long context) {
    long key = context << CHARACTER_BITS | character;
    State next = key < ASCII ? state.plainSteps[character] : state.otherSteps.get(key);
    if (next != null) {
      return next;
    }
    Deque<Integer> reached = new ArrayDeque<>(floating ? List.of(nfa.entry()) : List.of());
    for (int i = state.nodes.nextSetBit(1); i >= 0; i = state.nodes.nextSetBit(i + 1)) {
      if (nfa.node(i) instanceof Nfa.Read read && read.characters().test(character)) {
        reached.push(read.next());
      }
    }
    next = closure(reached, context);
    if (key < ASCII) {
      state.plainSteps[character] = next;
    } else {
      state.otherSteps.put(key, next);
    }
    return next;
  }

  private State closure(Deque<Integer> pending, long context) {
    Polling.check();
    BitSet seen = new BitSet();
    BitSet nodes = new BitSet();
    while (!pending.isEmpty()) {
      int number = pending.pop();
      if (seen.get(number)) {
        continue;
      }
      seen.set(number);
      Nfa.Node node = nfa.node(number);
      if (number == Nfa.ACCEPT || node instanceof Nfa.Read) {
        nodes.set(number);
      } else if (node instanceof Nfa.Fork fork) {
        pending.addAll(fork.next());
      } else if (node instanceof Nfa.Check check && (context >> check.constraint() & 1) != 0) {
        pending.push(check.next());
      }
    }
    int size = states.containsKey(nodes) ? STEP_BYTES : STATE_BYTES + nodes.size() / Byte.SIZE;
    if (bytes.addAndGet(size) > MAX_BYTES) {
      // No new state leads to an old one, so those are freed once the runs have left them.
      states.clear();
      startsByContext.clear();
      bytes.set(0);
    }
    return states.computeIfAbsent(nodes, key -> new State(key, floating));
  }
}
