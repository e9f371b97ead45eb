package io.herbrand.engine.builtin;

import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The outermost layer of a function term or a list: what a pattern builds, tests and takes apart.
 */
public sealed interface TermShape extends Serializable {
  /** The value of this shape that has these parts, or NULL if there is none. */
  long build(long[] parts, Dictionary dictionary);

  boolean matches(long word, Dictionary dictionary);

  /** A part of a word that {@link #matches}. */
  long part(long word, int index, Dictionary dictionary);

  /** {@code f(_,_)}. */
  record Compound(Value.Symbol functor, int arity) implements TermShape {
    @Override
    public long build(long[] parts, Dictionary dictionary) {
      return dictionary.compound(dictionary.encode(functor), parts);
    }

    @Override
    public boolean matches(long word, Dictionary dictionary) {
      return Words.isCompound(word)
          && dictionary.length(word) == arity
          && dictionary.functor(word) == dictionary.encode(functor);
    }

    @Override
    public long part(long word, int index, Dictionary dictionary) {
      return dictionary.element(word, index);
    }

    @Override
    public String toString() {
      return functor + "/" + arity;
    }
  }

  /** {@code [_,_]} or {@code [_,_|_]}. The tail is the part after the {@code length} elements. */
  record Sequence(int length, boolean hasTail) implements TermShape {
    @Override
    public long build(long[] parts, Dictionary dictionary) {
      if (!hasTail) {
        return dictionary.sequence(parts);
      }
      if (!Words.isSequence(parts[length])) {
        return Words.NULL;
      }
      long[] tail = ListFunction.elements(parts[length], dictionary);
      return dictionary.sequence(ListFunction.splice(parts, length, 1, tail));
    }

    @Override
    public boolean matches(long word, Dictionary dictionary) {
      return Words.isSequence(word)
          && (hasTail ? dictionary.length(word) >= length : dictionary.length(word) == length);
    }

    @Override
    public long part(long word, int index, Dictionary dictionary) {
      if (index < length) {
        return dictionary.element(word, index);
      }
      long[] all = ListFunction.elements(word, dictionary);
      return dictionary.sequence(Arrays.copyOfRange(all, length, all.length));
    }

    @Override
    public String toString() {
      return "list/" + length + (hasTail ? "+" : "");
    }
  }

  /** Builds a value from its parts. */
  record Build(TermShape shape) implements TotalFunction {
    @Override
    public long apply(long[] arguments, Dictionary dictionary) {
      return shape.build(arguments, dictionary);
    }

    @Override
    public String symbol() {
      return "#make[" + shape + "]";
    }
  }

  /** Whether a value has the shape. */
  record Matches(TermShape shape) implements TotalFunction {
    @Override
    public long apply(long[] arguments, Dictionary dictionary) {
      return Words.of(shape.matches(arguments[0], dictionary));
    }

    @Override
    public String symbol() {
      return "#is[" + shape + "]";
    }
  }

  /** A part of a value, or NULL if that has another shape. */
  record Part(TermShape shape, int index) implements TotalFunction {
    @Override
    public long apply(long[] arguments, Dictionary dictionary) {
      long whole = arguments[0];
      return shape.matches(whole, dictionary) ? shape.part(whole, index, dictionary) : Words.NULL;
    }

    @Override
    public String symbol() {
      return "#part" + (index + 1) + "[" + shape + "]";
    }
  }
}
