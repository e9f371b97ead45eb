package io.herbrand.engine.program;

import io.herbrand.engine.builtin.Plugin;
import io.herbrand.engine.builtin.TermLimits;
import io.herbrand.engine.builtin.ValueNotation;
import io.herbrand.engine.ir.DisjunctiveProgram;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.lower.WrittenRule;
import io.herbrand.engine.reason.ReasoningTask;
import io.herbrand.engine.syntax.NamedConstants;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A program that was read from files, with its data.
 *
 * @param inputs its ground facts and loaded tables, which may hold duplicates
 * @param predicates those that it defines, in the order in which it first does
 * @param derived those among them that something other than facts defines
 * @param notation how its values are to be printed
 * @param queryText its query without the question mark, or empty if it has none
 * @param exports which are left to the caller, who has the answer set
 * @param warnings about what was ignored, skipped or assumed, each with its place
 * @param written its rules beside their texts
 */
public record FileProgram(
    DisjunctiveProgram rules,
    Map<Predicate, Relation> inputs,
    List<Predicate> predicates,
    Set<Predicate> derived,
    ValueNotation notation,
    String queryText,
    List<Export> exports,
    List<String> warnings,
    List<WrittenRule> written) {
  /** An {@code #export} with the predicate that it names. */
  public record Export(ProgramStatement.Export statement, Predicate predicate) {}

  /**
   * What the command line says about the language.
   *
   * @param maxInt the largest integer, if it is limited
   * @param finiteCheck whether a recursion that may never end is refused
   */
  public record Settings(OptionalLong maxInt, boolean finiteCheck, TermLimits limits) {}

  /** A fact that no text holds. */
  public record Fact(String predicate, List<Value> arguments) {}

  /**
   * What an application or a front end adds to the texts. It is read in the database dialect if all
   * of them are.
   *
   * @param query a text that holds one query, which replaces that of the other texts
   */
  public record Additions(
      List<Plugin> plugins,
      List<Fact> facts,
      @Nullable ProgramSource query,
      @Nullable Extension extension) {
    public static final Additions NONE = new Additions(List.of(), List.of(), null, null);

    public static Additions of(Extension extension) {
      return new Additions(List.of(), List.of(), null, extension);
    }
  }

  /** Rules that a front end adds. */
  public interface Extension {
    /** Called after the texts have been read, whose {@code #const} definitions it may use. */
    List<ProgramStatement.Implication> rules(NamedConstants constants);
  }

  /** Fails if the program has an {@code #export}, for a caller that cannot run one. */
  public void refuseExports(String problem, String hint) {
    if (!exports.isEmpty()) {
      throw new HerbrandException(ErrorCode.NOT_SUPPORTED, problem)
          .at(exports.get(0).statement().location())
          .withHint(hint);
    }
  }

  /**
   * Its warnings, with these two for a query and for weak constraints, which the caller ignores.
   */
  public List<String> warningsWithout(String queryWarning, String weakWarning) {
    List<String> all = new ArrayList<>(warnings);
    if (rules.goal() != null) {
      all.add(rules.goal().location() + ": " + queryWarning);
    }
    if (!rules.weakConstraints().isEmpty()) {
      all.add(rules.weakConstraints().get(0).location() + ": " + weakWarning);
    }
    return all;
  }

  /** The task of finding its answer sets, whatever its weak constraints and its query say. */
  public ReasoningTask unranked(List<Predicate> shown) {
    return new ReasoningTask(
        new DisjunctiveProgram(rules.normal(), rules.clauses(), List.of(), null),
        inputs,
        shown,
        ReasoningTask.QueryRole.IGNORED);
  }

  /** Reads texts as one program. The facts are charged to the budget. */
  public static FileProgram read(
      List<ProgramSource> sources,
      Settings settings,
      Dictionary dictionary,
      MemoryBudget budget,
      RunContext context) {
    return read(sources, Additions.NONE, settings, dictionary, budget, context);
  }

  /** Reads texts and additions as one program. */
  public static FileProgram read(
      List<ProgramSource> sources,
      Additions additions,
      Settings settings,
      Dictionary dictionary,
      MemoryBudget budget,
      RunContext context) {
    return new ProgramReader(settings, dictionary, budget, context).read(sources, additions);
  }
}
