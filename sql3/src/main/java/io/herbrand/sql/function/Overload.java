package io.herbrand.sql.function;

import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.sql.type.CommonType;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * One signature of a function, such as {@code "text, bigint, text? -> text"}, and its code.
 *
 * <p>A type is the lower-case name of a {@link Kind} or {@code text}, perhaps with {@code []}, or:
 *
 * <ul>
 *   <li>{@code T} and {@code T[]}: the one type that all such operands have in common;
 *   <li>{@code any}: an operand of any type, converted to text unless it is a truth value;
 *   <li>{@code any[]}: any array, whose DECIMALs are converted to text to show their type's scale;
 *   <li>{@code scalar}: any operand but an array, converted to text;
 *   <li>{@code rounded}: a DECIMAL result with the scale that the second operand asks for, or 0.
 * </ul>
 *
 * <p>{@code ?} marks a parameter that may be left out, and {@code *} one that may also repeat.
 */
public record Overload(
    String signature,
    List<String> parameters,
    String result,
    Function<String, ScalarFunction> code) {
  public static final String ROUNDED = "rounded";

  // How far an operand is from a parameter. The nearest form wins, and of those the first.
  private static final int EXACT = 0;
  private static final int NEAR = 1;
  private static final int CONVERTED = 2;
  private static final int GUESSED = 3;
  private static final int UNFIT = 1 << 20;

  /** A form whose types are fixed for one call. */
  public record Match(Overload form, List<Type> parameters, Type result, long distance) {}

  /** The result is NULL if any argument is. */
  public static List<Overload> strict(
      String signature, ValueFunction.Body body, FunctionTrait... traits) {
    return of(signature, name -> new ValueFunction(name, true, traitsOf(signature, traits), body));
  }

  /** A strict function that has a short cut for one plain number. */
  public static List<Overload> onDouble(
      String signature, DoubleUnaryOperator usual, ValueFunction.Body body) {
    return of(signature, name -> new DoubleFunction(usual, ValueFunction.strict(name, body)));
  }

  /** The body also sees NULLs. */
  public static List<Overload> lenient(
      String signature, ValueFunction.Body body, FunctionTrait... traits) {
    return of(signature, name -> new ValueFunction(name, false, traitsOf(signature, traits), body));
  }

  /** The body sees words, NULL among them. */
  public static List<Overload> onWords(
      String signature, WordFunction.Body body, FunctionTrait... traits) {
    return of(signature, name -> new WordFunction(name, traitsOf(signature, traits), body));
  }

  private static Set<FunctionTrait> traitsOf(String signature, FunctionTrait... declared) {
    Set<FunctionTrait> traits = new HashSet<>(List.of(declared));
    if (resultOf(signature).startsWith("T")) {
      traits.add(FunctionTrait.GIVES_BACK);
    }
    return traits;
  }

  /** The overloads of one name. Of two that fit a call equally well, the first is chosen. */
  @SafeVarargs
  public static List<Overload> all(List<Overload>... groups) {
    List<Overload> all = new ArrayList<>();
    for (List<Overload> group : groups) {
      all.addAll(group);
    }
    return all;
  }

  private static List<Overload> of(String signature, Function<String, ScalarFunction> code) {
    return List.of(new Overload(signature, parametersOf(signature), resultOf(signature), code));
  }

  public static List<String> parametersOf(String signature) {
    String parameters = signature.substring(0, signature.indexOf("->")).strip();
    return parameters.isEmpty() ? List.of() : List.of(parameters.split(", "));
  }

  public static String resultOf(String signature) {
    return signature.substring(signature.indexOf("->") + 2).strip();
  }

  public Optional<Match> match(List<Type> operands) {
    long required = parameters.stream().filter(each -> each.equals(bare(each))).count();
    boolean repeats = parameters.stream().anyMatch(each -> each.endsWith("*"));
    if (operands.size() < required || (operands.size() > parameters.size() && !repeats)) {
      return Optional.empty();
    }
    return variable(operands).flatMap(variable -> match(operands, CommonType.settled(variable)));
  }

  private Optional<Match> match(List<Type> operands, Type variable) {
    List<Type> wanted = new ArrayList<>();
    long distance = 0;
    for (int i = 0; i < operands.size(); i++) {
      wanted.add(wanted(operands.get(i), parameter(i), variable));
      distance += distance(operands.get(i), parameter(i), wanted.get(i), operands);
    }
    return distance >= UNFIT
        ? Optional.empty()
        : Optional.of(new Match(this, wanted, typeOf(result, variable), distance));
  }

  private static Type wanted(Type operand, String parameter, Type variable) {
    if (parameter.equals("any[]") && operand.kind() == Kind.ARRAY) {
      return withTextForDecimals(CommonType.settled(operand));
    }
    boolean staysBoolean = parameter.equals("any") && operand.kind() == Kind.BOOLEAN;
    return staysBoolean ? operand : typeOf(parameter, variable);
  }

  private static Type withTextForDecimals(Type type) {
    if (type.kind() == Kind.ARRAY) {
      return Type.arrayOf(withTextForDecimals(type.element()));
    }
    return type.kind() == Kind.DECIMAL ? CalciteTypes.TEXT : type;
  }

  /** What {@code T} stands for. */
  private Optional<Type> variable(List<Type> operands) {
    List<Type> instances = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      Type operand = operands.get(i);
      if (parameter(i).equals("T")) {
        instances.add(operand);
      } else if (parameter(i).equals("T[]")) {
        instances.add(operand.kind() == Kind.ARRAY ? operand.element() : CommonType.UNKNOWN);
      }
    }
    return CommonType.of(instances);
  }

  private static int distance(Type operand, String parameter, Type wanted, List<Type> operands) {
    Kind kind = wanted.kind();
    if (CommonType.isOpen(operand)) {
      if (parameter.endsWith("[]") && operand.equals(CommonType.LITERAL)) {
        return UNFIT;
      }
      boolean likeAnother = operands.stream().anyMatch(other -> other.kind() == kind);
      return kind == Kind.VARCHAR || likeAnother ? NEAR : GUESSED;
    }
    boolean takesAnyArray = parameter.equals("T[]") || parameter.equals("any[]");
    if (parameter.equals("T") || (takesAnyArray && operand.kind() == Kind.ARRAY)) {
      return EXACT;
    } else if (operand.kind() == kind) {
      return CommonType.of(operand, wanted).isPresent() ? EXACT : UNFIT;
    } else if (CommonType.widens(operand.kind(), kind)) {
      return kind == Kind.BIGINT ? NEAR : CONVERTED;
    }
    boolean asText =
        parameter.equals("any") || (parameter.equals("scalar") && operand.kind() != Kind.ARRAY);
    return asText ? CONVERTED : UNFIT;
  }

  private String parameter(int index) {
    return bare(parameters.get(Math.min(index, parameters.size() - 1)));
  }

  private static String bare(String parameter) {
    return parameter.replace("?", "").replace("*", "");
  }

  /** The type of a parameter or result, unless it depends on the operands. */
  public static Optional<Type> fixedType(String written) {
    String name = bare(written);
    boolean varies = name.startsWith("T") || name.startsWith("any") || name.equals("scalar");
    return varies ? Optional.empty() : Optional.of(typeOf(name, CommonType.UNKNOWN));
  }

  private static Type typeOf(String name, Type variable) {
    if (name.endsWith("[]")) {
      return Type.arrayOf(typeOf(name.substring(0, name.length() - 2), variable));
    }
    return switch (name) {
      case "T" -> variable;
      case "text", "any", "scalar" -> CalciteTypes.TEXT;
      case ROUNDED -> Type.of(Kind.DECIMAL);
      default -> Type.of(Kind.valueOf(name.toUpperCase(Locale.ROOT)));
    };
  }

  /** The parameters as a hint shows them. */
  @Override
  public String toString() {
    return "(" + String.join(", ", parameters).replace("*", "...") + ")";
  }
}
