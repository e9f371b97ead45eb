package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.frontend.planning.Vocabulary.Kind;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.syntax.BuiltinPredicate;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Condition.Atom;
import io.herbrand.engine.syntax.NamedConstants;
import io.herbrand.engine.syntax.PlanningParser;
import io.herbrand.engine.syntax.PlanningProgram;
import io.herbrand.engine.syntax.PlanningProgram.Declaration;
import io.herbrand.engine.syntax.PlanningProgram.Form;
import io.herbrand.engine.syntax.PlanningProgram.Goal;
import io.herbrand.engine.syntax.PlanningProgram.Law;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Translates K to the rules of one step, with the user's locations. No rule mentions time, so the
 * length of a plan is not subject to the integer limit.
 *
 * <pre>
 * caused f(X) if not -f(X) after a(X).
 *   =>  f@NOW(X) :- @LATER, not -f@NOW(X), a@DONE(X), f@LEGAL(X).
 *       f@BEFORE(X) v @OPEN :- f@NOW(X).
 * </pre>
 *
 * <p>The second rule makes the grounder reach just the fluents that some sequence of steps may
 * cause. Only legal atoms are derived, so only those in a head or under {@code not} need typing.
 */
final class StepRules implements FileProgram.Extension {
  /** The numbers of the steps, whose rows the caller supplies. */
  static final Predicate STEP = Predicate.set(StepRole.SIGN + "STEP", 1);

  /** The parts of a statement, each with what it may mention. */
  private enum Part {
    TYPE(StepRole.NOW, "'requires' and 'where' read the background and built-ins", Kind.BACKGROUND),
    PRESENT(StepRole.NOW, "an action belongs in the 'after' part", Kind.BACKGROUND, Kind.FLUENT),
    PAST(StepRole.BEFORE, "", Kind.values());

    private final StepRole fluents;
    private final String hint;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Set<Kind> allowed;

    Part(StepRole fluents, String hint, Kind... allowed) {
      this.fluents = fluents;
      this.hint = hint;
      this.allowed = Set.of(allowed);
    }
  }

  private final List<ProgramSource> plans;
  private final Consumer<String> warnings;
  private final Vocabulary vocabulary = new Vocabulary();
  private final LegalityRules legality = new LegalityRules();
  private final List<ProgramStatement.Implication> rules = new ArrayList<>();
  private @Nullable PlanningProgram text;

  StepRules(List<ProgramSource> plans, Consumer<String> warnings) {
    this.plans = plans;
    this.warnings = warnings;
  }

  @Override
  public List<ProgramStatement.Implication> rules(NamedConstants constants) {
    PlanningProgram parsed = PlanningParser.parse(plans, constants);
    text = parsed;
    parsed.declarations().forEach(vocabulary::declare);
    legality.declare(parsed.declarations());
    if (parsed.goals().isEmpty()) {
      throw new HerbrandException(ErrorCode.INVALID_STATEMENT, "No goal query has been specified.")
          .withHint("add one to a file whose name ends in .plan, as in goal: on(a,b) ? (3)");
    }
    for (Goal goal : parsed.goals().subList(0, parsed.goals().size() - 1)) {
      warnings.accept(goal.location() + ": this goal is ignored, as only the last one counts");
    }
    boolean withCosts = parsed.hasCosts();
    // An unsafe declaration is reported before the rules that it makes unsafe.
    parsed.declarations().forEach(declaration -> declaration(declaration, withCosts));
    for (Law law : parsed.laws()) {
      switch (law.form()) {
        case CAUSED, INERTIAL, DEFAULT, TOTAL -> causation(law);
        case EXECUTABLE -> executability(law, true);
        case NONEXECUTABLE -> executability(law, false);
      }
    }
    goal(parsed.goal());
    frame(parsed.goal().location());
    return rules;
  }

  /** Known once the rules have been asked for, as is the vocabulary. */
  PlanningProgram text() {
    return Objects.requireNonNull(text);
  }

  Vocabulary vocabulary() {
    return vocabulary;
  }

  private void declaration(Declaration declaration, boolean withCosts) {
    List<Condition> body = new ArrayList<>();
    Atom atom = withoutRanges(declaration.atom(), body);
    body.addAll(translate(declaration.requires(), Part.TYPE));
    add(List.of(StepRole.LEGAL.of(atom)), body, atom.location());
    if (!withCosts || !declaration.isAction()) {
      return;
    }
    WrittenTerm step = new WrittenTerm.Variable("time", atom.location());
    List<Condition> costBody = new ArrayList<>(body);
    costBody.add(new Atom(STEP.name(), List.of(step), atom.location()));
    for (Condition literal : translate(declaration.where(), Part.TYPE)) {
      costBody.add(SyntaxLiterals.replace(literal, StepRules::timeAsVariable));
    }
    WrittenTerm cost = declaration.cost();
    List<WrittenTerm> arguments = new ArrayList<>(atom.arguments());
    arguments.add(step);
    arguments.add(
        cost == null
            ? zero(atom.location())
            : SyntaxLiterals.replace(cost, StepRules::timeAsVariable));
    add(List.of(StepRole.COST.of(atom.withArguments(arguments))), costBody, atom.location());
  }

  private static WrittenTerm timeAsVariable(WrittenTerm term) {
    return term instanceof WrittenTerm.Constant name
            && name.value() instanceof Value.Symbol symbol
            && symbol.name().equals("time")
        ? new WrittenTerm.Variable("time", term.location())
        : term;
  }

  private void causation(Law rule) {
    List<Condition> body = new ArrayList<>();
    RuleMarker marker = rule.initial() ? RuleMarker.FIRST : RuleMarker.ALWAYS;
    if (!rule.past().isEmpty() || rule.form() == Form.INERTIAL) {
      marker = RuleMarker.LATER;
    }
    body.add(marker.at(rule.location()));
    body.addAll(translate(rule.condition(), Part.PRESENT));
    body.addAll(translate(rule.past(), Part.PAST));
    Atom written = rule.head();
    if (written == null) {
      add(List.of(), body, rule.location());
      return;
    }
    vocabulary.check(written, Set.of(Kind.FLUENT), "only what fluents: declares can be caused");
    Atom head = named(written, body);
    Atom opposite = head.complement();
    body.addAll(legality.of(head));
    if (rule.form() == Form.INERTIAL) {
      body.add(StepRole.BEFORE.of(head));
    }
    cause(head, rule.form() == Form.CAUSED ? null : opposite, body, rule.location());
    if (rule.form() == Form.TOTAL) {
      cause(opposite, head, body, rule.location());
    }
  }

  private void cause(Atom head, @Nullable Atom unless, List<Condition> body, Location location) {
    List<Condition> whole = new ArrayList<>(body);
    if (unless != null) {
      whole.add(StepRole.NOW.of(unless).not());
    }
    add(List.of(StepRole.NOW.of(head)), whole, location);
  }

  private void executability(Law rule, boolean allowed) {
    Atom written = Objects.requireNonNull(rule.head());
    Location location = rule.location();
    vocabulary.check(written, Set.of(Kind.ACTION), "only what actions: declares can be executed");
    List<Condition> body = new ArrayList<>();
    Atom action = named(written, body);
    body.add(RuleMarker.LATER.at(location));
    body.addAll(allowed ? legality.of(action) : List.of(StepRole.DONE.of(action)));
    // Actions may require each other, so whether one is possible must not depend on another.
    List<Condition> possible = new ArrayList<>(body);
    for (Condition literal : rule.condition()) {
      List<Condition> translated = translate(List.of(literal), Part.PAST);
      body.addAll(translated);
      possible.addAll(
          literal.positive() instanceof Atom atom && vocabulary.kindOf(atom) == Kind.ACTION
              ? legality.of(atom)
              : translated);
    }
    if (allowed) {
      add(List.of(StepRole.EXECUTABLE.of(action)), body, location);
      add(List.of(StepRole.DONE.of(action), RuleMarker.OPEN.at(location)), possible, location);
    } else {
      add(List.of(), body, location);
    }
  }

  private void goal(Goal goal) {
    String hint = "a goal lists fluents without variables, as in on(a,b), not on(c,a) ? (3)";
    List<Condition> body = new ArrayList<>(List.of(RuleMarker.ALWAYS.at(goal.location())));
    for (Condition literal : goal.literals()) {
      if (!(literal.positive() instanceof Atom atom) || !isGround(atom.arguments())) {
        throw new HerbrandException(ErrorCode.INVALID_STATEMENT, "this is no ground fluent literal")
            .at(literal.location())
            .withHint(hint);
      }
      vocabulary.check(atom, Set.of(Kind.FLUENT), hint);
      Atom now = StepRole.NOW.of(atom);
      body.add(literal instanceof Atom ? now : now.not());
    }
    add(List.of(RuleMarker.GOAL.at(goal.location())), body, goal.location());
  }

  private static boolean isGround(List<WrittenTerm> terms) {
    return terms.stream()
        .noneMatch(term -> term instanceof WrittenTerm.Variable || !isGround(term.parts()));
  }

  /** The rules that every domain has. */
  private void frame(Location location) {
    List<RuleMarker> guessed =
        List.of(RuleMarker.FIRST, RuleMarker.LATER, RuleMarker.ALWAYS, RuleMarker.OPEN);
    add(guessed.stream().map(marker -> marker.at(location)).toList(), List.of(), location);
    // This fact only gives the column its type.
    add(List.of(new Atom(STEP.name(), List.of(zero(location)), location)), List.of(), location);
    for (Atom declared : vocabulary.declared(Kind.FLUENT)) {
      Atom fluent = anyInstance(declared);
      for (Atom literal : List.of(fluent, fluent.complement())) {
        List<Atom> head = List.of(StepRole.BEFORE.of(literal), RuleMarker.OPEN.at(location));
        add(head, List.of(StepRole.NOW.of(literal)), declared.location());
      }
    }
    for (Atom declared : vocabulary.declared(Kind.ACTION)) {
      Atom action = anyInstance(declared);
      List<Condition> body =
          List.of(StepRole.DONE.of(action), StepRole.EXECUTABLE.of(action).not());
      add(List.of(), body, declared.location());
    }
  }

  private List<Condition> translate(List<Condition> literals, Part part) {
    List<Condition> body = new ArrayList<>();
    for (Condition literal : literals) {
      if (!(literal.positive() instanceof Atom atom)
          || vocabulary.check(atom, part.allowed, part.hint) == Kind.BACKGROUND) {
        body.add(literal);
        continue;
      }
      StepRole role = vocabulary.kindOf(atom) == Kind.ACTION ? StepRole.DONE : part.fluents;
      if (literal instanceof Atom) {
        body.add(role.of(atom));
      } else {
        body.addAll(legality.of(atom));
        body.add(role.of(atom).not());
      }
    }
    return body;
  }

  /** A head with a variable for each {@code _}, which its typing then binds, and for each range. */
  private Atom named(Atom head, List<Condition> body) {
    List<WrittenTerm> arguments =
        SyntaxLiterals.replace(head.arguments(), legality::namedIfAnonymous);
    return withoutRanges(head.withArguments(arguments), body);
  }

  /** Moves the ranges of a head to the body, as the core language allows them only in a fact. */
  private Atom withoutRanges(Atom head, List<Condition> body) {
    List<WrittenTerm> arguments = new ArrayList<>(head.arguments());
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i) instanceof WrittenTerm.Range range) {
        arguments.set(i, legality.fresh(range.location()));
        List<WrittenTerm> operands = List.of(range.low(), range.high(), arguments.get(i));
        body.add(new Condition.Call(BuiltinPredicate.INT_BETWEEN, operands, range.location()));
      }
    }
    return head.withArguments(arguments);
  }

  private Atom anyInstance(Atom declared) {
    List<WrittenTerm> arguments = new ArrayList<>();
    declared.arguments().forEach(argument -> arguments.add(legality.fresh(argument.location())));
    return declared.withArguments(arguments);
  }

  private static WrittenTerm zero(Location location) {
    return new WrittenTerm.Constant(new Value.Int(0), location);
  }

  private void add(List<Atom> head, List<Condition> body, Location location) {
    rules.add(new ProgramStatement.Implication(head, List.copyOf(body), location));
  }
}
