package io.herbrand.api;

import io.herbrand.engine.builtin.Plugin;
import io.herbrand.engine.builtin.TermLimits;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.reason.ReasoningTask;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.limit.RunLimits;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A rule program, and the questions that can be asked of it.
 *
 * <pre>{@code
 * Reasoner reasoner = new Reasoner().addRules("in(X) v out(X) :- item(X).");
 * reasoner.addFact("item", Term.number(1));
 * reasoner.answerSets("in").forEach(System.out::println);
 * }</pre>
 *
 * <p>Each question ({@link #answerSets}, {@link #brave}, {@link #cautious}) reads and evaluates the
 * program as it is at that moment, and throws a {@link ReasoningException} if it cannot. There is
 * nothing to close. Several threads may ask at once, provided that none changes the program.
 */
public final class Reasoner {
  private final List<Supplier<ProgramSource>> sources = new ArrayList<>();
  private final List<FileProgram.Fact> facts = new ArrayList<>();
  private final List<Plugin> plugins = new ArrayList<>();

  /** Weak, as nothing tells when the application has lost interest in a stream. */
  private final Set<RunContext> running = Collections.newSetFromMap(new WeakHashMap<>());

  private RunLimits limits = RunLimits.defaults();
  private TermLimits termLimits = TermLimits.NONE;
  private boolean finiteCheck = true;
  private @Nullable Duration timeLimit;
  private Consumer<String> notices = Reasoner::log;

  /** Starts with the empty program. */
  public Reasoner() {}

  /** Adds a program file, which is read for each question. */
  public Reasoner addFile(Path file) {
    Objects.requireNonNull(file);
    sources.add(() -> ProgramSource.of(file));
    return this;
  }

  /** Adds a program text, as if it were a file. For data, {@link #addFact} needs no quoting. */
  public Reasoner addRules(String text) {
    ProgramSource source = ProgramSource.named("<rules " + (sources.size() + 1) + ">", text);
    sources.add(() -> source);
    return this;
  }

  /**
   * Adds a fact.
   *
   * @param predicate its name, which begins with {@code -} for a strong negation
   */
  public Reasoner addFact(String predicate, Term... arguments) {
    facts.add(
        new FileProgram.Fact(NameCheck.predicate(predicate), Term.values(List.of(arguments))));
    return this;
  }

  /**
   * Lets rules call {@code #name(Input, ..., Output)}. Several threads may run the function at
   * once, and any number of times: equal inputs must give equal results.
   *
   * @param name without the {@code #}
   * @param inputs the number of arguments before the output, at least 1
   * @param function gives the output, or null to make the call false
   */
  public Reasoner addFunction(
      String name, int inputs, Function<List<Term>, @Nullable Term> function) {
    Objects.requireNonNull(function);
    return addPlugin(name, inputs, true, function);
  }

  /**
   * Lets rules test {@code #name(Input, ...)}, on the same terms as {@link #addFunction}.
   *
   * @param name without the {@code #}
   * @param inputs the number of arguments, at least 1
   */
  public Reasoner addPredicate(String name, int inputs, Predicate<List<Term>> test) {
    Objects.requireNonNull(test);
    return addPlugin(name, inputs, false, terms -> test.test(terms) ? new Term(Value.TRUE) : null);
  }

  /**
   * Names the receiver of what a question skips or assumes, such as the title of a CSV file. It is
   * called on the thread that asks. By default, each notice is a warning of the {@link
   * System.Logger} {@code io.herbrand.api}.
   */
  public Reasoner onNotice(Consumer<String> receiver) {
    notices = Objects.requireNonNull(receiver);
    return this;
  }

  /** Limits the time of each question, from its call to its last answer set. By default none. */
  public Reasoner timeLimit(Duration limit) {
    require(!limit.isNegative() && !limit.isZero(), "the time limit must be positive");
    Duration longest = Duration.ofNanos(Long.MAX_VALUE);
    timeLimit = limit.compareTo(longest) < 0 ? limit : null;
    return this;
  }

  /** Limits the memory of each stage of a question. By default two thirds of the heap. */
  public Reasoner memoryLimit(long bytes) {
    require(bytes > 0, "the memory limit must be positive");
    limits = limits.withMemoryBytes(bytes);
    return this;
  }

  /** Sets the number of threads that ground the program. By default one for each core. */
  public Reasoner threads(int count) {
    require(count > 0, "the number of threads must be positive");
    limits = limits.withThreads(count);
    return this;
  }

  /** Limits the depth of function terms and lists. The default, 0, is no limit. */
  public Reasoner maxNesting(int depth) {
    require(depth >= 0, "the depth cannot be negative");
    termLimits = new TermLimits(depth, termLimits.maxList());
    return this;
  }

  /** Limits the length of lists. The default, 0, is no limit. */
  public Reasoner maxList(int length) {
    require(length >= 0, "the length cannot be negative");
    termLimits = new TermLimits(termLimits.maxNesting(), length);
    return this;
  }

  /** Says whether a recursion that may never end is refused, as it is by default. */
  public Reasoner finiteCheck(boolean enabled) {
    finiteCheck = enabled;
    return this;
  }

  /**
   * The answer sets, each found when the stream needs it. With weak constraints these are the best
   * ones. A query in the program keeps those in which it has an answer.
   *
   * @param predicates those that will be read, which can save much work; none for all
   */
  public Stream<AnswerSet> answerSets(String... predicates) {
    Set<String> names = new LinkedHashSet<>();
    for (String predicate : predicates) {
      names.add(NameCheck.predicate(predicate));
    }
    return ReasoningException.translating(() -> ground(null, names).answerSets());
  }

  /**
   * The answers that a query has in some answer set, in ascending order. An answer holds a term for
   * each variable, in the order of their first occurrences, so a true query without variables has
   * one empty answer.
   *
   * @param query such as {@code path(a,X), not closed(X)}, with or without a question mark
   */
  public List<List<Term>> brave(String query) {
    return ReasoningException.translating(() -> ground(query(query), Set.of()).brave());
  }

  /** Like {@link #brave}, but the answers that hold in every answer set. There must be one. */
  public List<List<Term>> cautious(String query) {
    return ReasoningException.translating(() -> ground(query(query), Set.of()).cautious());
  }

  /**
   * Stops the questions and streams that are under way, from any thread. Later ones run as usual.
   */
  public void cancel() {
    synchronized (running) {
      running.forEach(RunContext::cancel);
    }
  }

  private GroundedQuestion ground(@Nullable ProgramSource query, Set<String> predicates) {
    RunContext context =
        timeLimit == null ? new RunContext(limits) : new RunContext(timeLimit).startRun(limits);
    synchronized (running) {
      running.add(context);
    }
    Dictionary dictionary = new Dictionary().fork(context.budget().account());
    FileProgram program =
        FileProgram.read(
            sources.stream().map(Supplier::get).toList(),
            new FileProgram.Additions(plugins, facts, query, null),
            new FileProgram.Settings(OptionalLong.empty(), finiteCheck, termLimits),
            dictionary,
            context.budget().account(),
            context);
    program.warnings().forEach(notices);
    program.refuseExports(
        "#export runs only on the command line",
        "take the answer set that you want, and write its atoms through JDBC");
    ReasoningTask.QueryRole role =
        query == null ? ReasoningTask.QueryRole.FILTER : ReasoningTask.QueryRole.ANSWERS;
    return new GroundedQuestion(program, role, predicates, dictionary, context);
  }

  private Reasoner addPlugin(
      String name, int inputs, boolean hasOutput, Function<List<Term>, @Nullable Term> code) {
    String spelling = NameCheck.plugin(name);
    int arity = inputs + (hasOutput ? 1 : 0);
    require(inputs > 0, spelling + " needs at least one input");
    require(
        plugins.stream()
            .noneMatch(each -> each.spelling().equals(spelling) && each.arity() == arity),
        spelling + " with " + arity + " arguments was added before");
    plugins.add(new Plugin(spelling, arity, hasOutput, values -> call(spelling, code, values)));
    return this;
  }

  private static @Nullable Value call(
      String spelling, Function<List<Term>, @Nullable Term> code, List<Value> inputs) {
    try {
      Term output = code.apply(Term.terms(inputs));
      return output == null ? null : output.value();
    } catch (RuntimeException e) {
      throw new ReasoningException(
          ReasoningException.Reason.PLUGIN, spelling + " failed for " + inputs + ": " + e, e);
    }
  }

  private static void log(String notice) {
    System.getLogger(Reasoner.class.getPackageName()).log(System.Logger.Level.WARNING, notice);
  }

  private static ProgramSource query(String query) {
    return ProgramSource.named(
        "<query>", query.stripTrailing().endsWith("?") ? query : query + "?");
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
