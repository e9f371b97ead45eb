package io.herbrand.engine.proof;

import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Substitution;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.proof.Inference.Part;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes the steps of a proof in the user's names, with values in the place of variables. */
final class ProofWording {
  private static final Pattern STRING_OR_WORD =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|[\\p{L}\\p{N}_]+");

  private final ProofTheory theory;
  private final Dictionary dictionary;
  private final Map<Predicate, String> helpers = new HashMap<>();

  ProofWording(ProofTheory theory, Dictionary dictionary) {
    this.theory = theory;
    this.dictionary = dictionary;
  }

  String atom(Atom atom, PartialSolution values) {

    StringJoiner arguments = new StringJoiner(",", "(", ")").setEmptyValue("");
    atom.arguments().forEach(argument -> arguments.add(term(argument, values)));
    return name(atom.predicate()) + arguments;
  }

  private String name(Predicate predicate) {
    String name = theory.names().get(predicate);
    return name == null ? helpers.computeIfAbsent(predicate, this::helper) : name;
  }

  /** The part as it was written, or else the one literal of it. */
  String part(Part part, Literal literal, PartialSolution values) {
    String written = part.written();
    return written == null ? literal(literal, values) : filled(written, values);
  }

  /** What a condition that holds says. */
  String condition(Part part, PartialSolution values) {
    String written = part.written();
    return written == null ? body(part.literals(), values) : filled(written, values);
  }

  /** The value of the aggregate in a written condition, as a remark, or nothing. */
  String aggregateValue(Part part, PartialSolution values) {
    for (Literal literal : part.literals()) {
      if (part.written() != null && literal instanceof Literal.Aggregate aggregate) {
        AggregateCall call = aggregate.calls().get(0);
        long word = values.valueOf(call.result(), dictionary);
        if (word != Words.NONE) {
          return word == Words.NULL
              ? " (the set is empty)"
              : " (" + call.operator().symbol() + " is " + write(word) + ")";
        }
      }
    }
    return "";
  }

  private String filled(String text, PartialSolution values) {
    return STRING_OR_WORD
        .matcher(text)
        .replaceAll(
            token -> {
              long word = values.valueOf(new Term.Variable(token.group()), dictionary);
              return Matcher.quoteReplacement(word == Words.NONE ? token.group() : write(word));
            });
  }

  /** A relation that the user has not named is known by what it reads. */
  private String helper(Predicate predicate) {
    String reads =
        DependencyGraph.of(theory.program()).reachableFrom(List.of(predicate)).stream()
            .map(theory.names()::get)
            .filter(Objects::nonNull)
            .distinct()
            .sorted()
            .collect(Collectors.joining(", "));
    return reads.isEmpty() ? "[subquery]" : "[subquery on " + reads + "]";
  }

  private String literal(Literal literal, PartialSolution values) {
    if (literal instanceof Atom atom) {
      return atom(atom, values);
    } else if (literal instanceof Literal.Equal equal) {
      return term(equal.left(), values) + " = " + term(equal.right(), values);
    } else if (literal instanceof Literal.Test test) {
      return test.condition() instanceof Term.Call call
          ? call(call, values)
          : term(test.condition(), values);
    } else if (literal instanceof Literal.Generate generate) {
      return "(%s) in %s(%s)"
          .formatted(
              terms(generate.outputs(), ",", values),
              generate.generator().symbol(),
              terms(generate.arguments(), ",", values));
    }
    String body = body(((Literal.Nested) literal).body(), values);
    if (literal instanceof Literal.Aggregate aggregate) {
      StringJoiner results = new StringJoiner(", ").setEmptyValue("a group");
      for (AggregateCall call : aggregate.calls()) {
        results.add(call.operator().symbol() + " = " + term(call.result(), values));
      }
      return results + " over {" + body + "}";
    } else if (literal instanceof Literal.Exists exists) {
      return (exists.negated() ? "not {" : "exists {") + body + "}";
    }
    Literal.Outer outer = (Literal.Outer) literal;
    if (!outer.outputs().isEmpty()
        && outer.outputs().stream().allMatch(output -> values.valueOf(output) == Words.NULL)) {
      List<String> names =
          Atoms.in(outer.body()).stream().map(atom -> name(atom.predicate())).toList();
      return "an outer join gives NULLs for " + String.join(", ", names);
    }
    return "outer join {" + body + "}";
  }

  /** Leaves out the tests for NULL that come with every join. */
  private String body(List<Literal> written, PartialSolution values) {
    List<Literal> literals = withEqualsSubstituted(written, values);
    boolean joins = !Atoms.in(literals).isEmpty();
    List<String> texts = new ArrayList<>();
    for (Literal literal : literals) {
      if (!(joins
          && literal instanceof Literal.Test test
          && test.condition() instanceof Term.Call call
          && call.operator() == Builtin.IS_NOT_NULL)) {
        texts.add(literal(literal, values));
      }
    }
    return String.join(", ", texts);
  }

  /** SQL says {@code t(A), A = 1} for {@code t(1)}. */
  private List<Literal> withEqualsSubstituted(List<Literal> body, PartialSolution values) {
    if (body.stream()
        .anyMatch(each -> each instanceof Literal.Nested || each instanceof Literal.Generate)) {
      return body;
    }
    List<Literal> rest = new ArrayList<>(body);
    for (int i = rest.size() - 1; i >= 0; i--) {
      if (rest.get(i) instanceof Literal.Equal equal) {
        boolean leftIsOpen = isOpen(equal.left(), values);
        Term open = leftIsOpen ? equal.left() : equal.right();
        Term known = leftIsOpen ? equal.right() : equal.left();
        if (isOpen(open, values) && values.valueOf(known, dictionary) != Words.NONE) {
          rest.remove(i);
          rest = Substitution.of((Term.Variable) open, known).applyToBody(rest);
        }
      }
    }
    return rest;
  }

  private boolean isOpen(Term term, PartialSolution values) {
    return term instanceof Term.Variable && values.valueOf(term, dictionary) == Words.NONE;
  }

  private String term(Term term, PartialSolution values) {
    if (term instanceof Term.Call call) {
      if (call.operator() == Builtin.CHECK_RANGE) {
        return term(call.arguments().get(0), values);
      }
      return isInfix(call) ? "(" + call(call, values) + ")" : call(call, values);
    }
    long word = values.valueOf(term, dictionary);
    return word == Words.NONE ? "_" : write(word);
  }

  private String call(Term.Call call, PartialSolution values) {
    String symbol = call.operator().symbol();
    return isInfix(call)
        ? terms(call.arguments(), " " + symbol + " ", values)
        : symbol + "(" + terms(call.arguments(), ",", values) + ")";
  }

  private static boolean isInfix(Term.Call call) {
    return call.operator() instanceof Builtin builtin && builtin.isInfix();
  }

  private String terms(List<? extends Term> terms, String separator, PartialSolution values) {
    return terms.stream().map(term -> term(term, values)).collect(Collectors.joining(separator));
  }

  private String write(long word) {
    return theory.notation().write(word, dictionary);
  }
}
