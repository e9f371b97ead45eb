package io.herbrand.storage.value;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.pool.BytePool;
import io.herbrand.storage.pool.StringPool;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives each value its one {@linkplain Words word}, and keeps the values that do not fit in one.
 * There is one per database or command-line run. Any number of threads may use it; only the first
 * sight of a value takes a lock. Terms may be nested to any depth.
 *
 * <p>A function term or a list is interned as a row of longs: depth, functor, and its elements.
 */
public final class Dictionary {
  /** Stands in the place of a list's functor. */
  private static final long NO_FUNCTOR = Words.NONE;

  private static final int DEPTH = 0;
  private static final int FUNCTOR = 1;
  private static final int FIRST_ELEMENT = 2;

  private final Interner interner;
  private final ScalarWords scalars;
  private final WordOrder order;

  public Dictionary() {
    this(new BytePool());
  }

  /** A dictionary whose interned values are the pool's entries. */
  public Dictionary(StringPool pool) {
    this(new Interner(pool));
  }

  private Dictionary(Interner interner) {
    this.interner = interner;
    this.scalars = new ScalarWords(interner);
    this.order = new WordOrder(interner, scalars, this);
  }

  /** All NaNs are one value, -0.0 is 0.0, and times are cut to the microsecond. */
  public long encode(Value value) {
    return NestedValues.isNested(value)
        ? TermTrees.fold(value, NestedValues::children, this::encodeNode, new IdentityHashMap<>())
        : scalars.encode(value);
  }

  public long encodeLong(long number) {
    return scalars.encodeLong(number);
  }

  public long encodeDouble(double number) {
    return scalars.encodeDouble(number);
  }

  /** The word of a text, from bytes that the caller knows to be well-formed UTF-8. */
  public long encodeUtf8(byte[] bytes, int from, int length) {
    return Words.tagged(Words.TEXT, interner.intern(bytes, from, length));
  }

  /** The same for {@code texts[0..count)}, in which null is NULL. It is faster than one by one. */
  public void encodeUtf8(byte[] @Nullable [] texts, int count, long[] words) {
    byte[][] present = new byte[count][];
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (texts[i] != null) {
        present[size++] = texts[i];
      }
    }
    int[] ids = interner.internAll(present, size);
    int next = 0;
    for (int i = 0; i < count; i++) {
      words[i] = texts[i] == null ? Words.NULL : Words.tagged(Words.TEXT, ids[next++]);
    }
  }

  public Value decode(long word) {
    return Words.isNested(word)
        ? TermTrees.fold(word, this::elements, this::decodeNode, new HashMap<>())
        : scalars.decode(word);
  }

  /**
   * Orders values: numbers, truth values, dates, times, timestamps, instants, intervals, UUIDs,
   * binary strings, symbols, texts, compounds, lists, NULL. Numbers of any kind go by value, so 5
   * and the double 5.0 give 0, as do 0.1 and the double that prints as 0.1; NaN is the greatest.
   * Symbols and texts go by code point, compounds by arity, name and arguments, and lists element
   * by element.
   */
  public int compare(long left, long right) {
    return Words.isSmallInt(left) && Words.isSmallInt(right)
        ? Long.compare(left, right)
        : order.compare(left, right);
  }

  /**
   * A scratch dictionary for one statement. It knows all words made so far and keeps new values to
   * itself, charged to the budget.
   *
   * <p>Words that this dictionary makes later mean nothing in the fork, so a statement must take
   * its versions of the tables <em>before</em> it forks.
   */
  public Dictionary fork(MemoryBudget budget) {
    return new Dictionary(interner.fork(budget));
  }

  /** Whether a word of this fork is sure to mean the same in every later fork of its origin. */
  public boolean isInherited(long word) {
    return !Words.isInterned(word) || (!Words.isNested(word) && interner.inherits(Words.id(word)));
  }

  /** This dictionary's word for the value that a word has in the fork. */
  public long adopt(long word, Dictionary fork) {
    if (!Words.isNested(word)) {
      return adoptScalar(word, fork);
    }
    // Even a term with a shared id may be the fork's own, if its bytes happen to be a text's here.
    return TermTrees.<Long, Long>fold(
        word,
        fork::elements,
        (node, elements) ->
            Words.isNested(node)
                ? internNested(adoptScalar(fork.functor(node), fork), elements)
                : adoptScalar(node, fork),
        new HashMap<>());
  }

  /**
   * Sets the ids that a compound or a list needs, and does not descend below one that is set. Gives
   * the number of words that it has looked at.
   */
  public long markNested(long word, BitSet ids) {
    long visited = 0;
    Deque<Long> open = new ArrayDeque<>(List.of(word));
    while (!open.isEmpty()) {
      long next = open.pop();
      visited++;
      if (Words.isInterned(next) && !ids.get(Words.id(next))) {
        ids.set(Words.id(next));
        if (Words.isNested(next)) {
          open.push(functor(next));
          open.addAll(elements(next));
        }
      }
    }
    return visited;
  }

  /** Where its own values are kept. Those of a fork's origin are not among them. */
  public StringPool pool() {
    return interner.pool();
  }

  /** The word of a function term, whose functor is a symbol. */
  public long compound(long functor, long[] arguments) {
    if (!Words.isSymbol(functor)) {
      throw new IllegalArgumentException("a functor must be a symbol");
    }
    return internNested(functor, arguments);
  }

  /** The word of a list. */
  public long sequence(long[] elements) {
    return internNested(NO_FUNCTOR, elements);
  }

  /** The symbol that names a compound. */
  public long functor(long compound) {
    return interner.longAt(Words.id(compound), FUNCTOR);
  }

  /** The number of a compound's arguments or a list's elements. */
  public int length(long word) {
    return interner.length(Words.id(word)) / Long.BYTES - FIRST_ELEMENT;
  }

  /** An argument of a compound or an element of a list, counted from 0. */
  public long element(long word, int index) {
    return interner.longAt(Words.id(word), FIRST_ELEMENT + index);
  }

  /** 0 for a scalar, and for a compound or a list one more than for its deepest element. */
  public int depth(long word) {
    return Words.isNested(word) ? (int) interner.longAt(Words.id(word), DEPTH) : 0;
  }

  private long internNested(long functor, long[] elements) {
    Polling.beforeSteps(elements.length);
    int deepest = 0;
    for (long element : elements) {
      deepest = Math.max(deepest, depth(element));
    }
    int length = Math.multiplyExact(FIRST_ELEMENT + elements.length, Long.BYTES);
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putLong(deepest + 1L).putLong(functor);
    for (long element : elements) {
      bytes.putLong(element);
    }
    int tag = functor == NO_FUNCTOR ? Words.SEQUENCE : Words.COMPOUND;
    return Words.tagged(tag, interner.intern(bytes.array(), 0, length));
  }

  private long internNested(long functor, List<Long> elements) {
    return internNested(functor, elements.stream().mapToLong(Long::longValue).toArray());
  }

  /** The elements of any word: a scalar has none. */
  private List<Long> elements(long word) {
    int length = Words.isNested(word) ? length(word) : 0;
    return new AbstractList<>() {
      @Override
      public Long get(int index) {
        return element(word, index);
      }

      @Override
      public int size() {
        return length;
      }
    };
  }

  private long encodeNode(Value value, List<Long> elements) {
    if (value instanceof Value.Compound compound) {
      return internNested(scalars.encode(new Value.Symbol(compound.functor())), elements);
    }
    return value instanceof Value.Sequence
        ? internNested(NO_FUNCTOR, elements)
        : scalars.encode(value);
  }

  private Value decodeNode(long word, List<Value> elements) {
    if (Words.isCompound(word)) {
      return new Value.Compound(scalars.string(functor(word)), elements);
    }
    return Words.isSequence(word) ? new Value.Sequence(elements) : scalars.decode(word);
  }

  private long adoptScalar(long word, Dictionary fork) {
    if (!Words.isInterned(word) || fork.interner.shares(Words.id(word), interner)) {
      return word;
    }
    return scalars.intern(Words.tag(word), fork.interner.bytes(Words.id(word)));
  }
}
