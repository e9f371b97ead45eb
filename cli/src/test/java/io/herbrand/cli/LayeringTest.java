package io.herbrand.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.herbrand.api.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keeps the arrows between modules and packages one-way. */
class LayeringTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          // The generated parser takes longer to read than all the rest.
          .withImportOption(location -> !location.contains("/sql/parse/Grammar"))
          .importPackages(
              "io.herbrand.storage",
              "io.herbrand.connectors",
              "io.herbrand.engine",
              "io.herbrand.api",
              "io.herbrand.sql",
              "io.herbrand.jdbc",
              "io.herbrand.cli");

  @Test
  void modulesUseOnlyThoseBelowThem() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("storage")
        .definedBy("io.herbrand.storage..")
        .layer("connectors")
        .definedBy("io.herbrand.connectors..")
        .layer("engine")
        .definedBy("io.herbrand.engine..", "io.herbrand.api..")
        .layer("sql")
        .definedBy("io.herbrand.sql..")
        .layer("jdbc")
        .definedBy("io.herbrand.jdbc..")
        .layer("cli")
        .definedBy("io.herbrand.cli..")
        .whereLayer("storage")
        .mayNotAccessAnyLayer()
        .whereLayer("connectors")
        .mayOnlyAccessLayers("storage")
        .whereLayer("engine")
        .mayOnlyAccessLayers("storage")
        .whereLayer("sql")
        .mayOnlyAccessLayers("storage", "connectors", "engine")
        .whereLayer("jdbc")
        .mayOnlyAccessLayers("storage", "sql")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.herbrand.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  /** Each row names packages, and after the arrow the packages that they must not use. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "-/->",
      textBlock =
          """
          # SQL has a program compiled, and never calls the rewriter or the planner itself.
          sql..                         -/-> engine.rewrite engine.plan
          sql.catalog                   -/-> sql.table.. sql.query sql.transaction connectors..
          sql.table..                   -/-> sql.query sql.statement.. sql.transaction sql.persist
          sql.query                     -/-> sql.statement.. sql.transaction connectors..
          sql.statement..               -/-> sql.transaction sql.persist
          sql.transaction               -/-> sql.query sql.statement.. connectors..
          sql.parse sql.function..      -/-> sql.catalog sql.validate.. sql.algebra sql.lower
          sql.algebra sql.lower         -/-> sql.validate.. sql.query sql.table..
          engine.syntax engine.builtin  -/-> engine.lower engine.program
          engine.lower engine.finite    -/-> engine.program engine.eval.. engine.ground
          engine.rewrite engine.compile -/-> engine.plan engine.eval..
          engine.plan engine.eval..     -/-> engine.builtin engine.program engine.ground
          storage.value storage.limit   -/-> storage.relation storage.table storage.file
          storage.index storage.table   -/-> storage.file storage.reclaim
          """)
  void stageDoesNotUse(String users, String used) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(users))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(used))
        .check(PRODUCT);
  }

  /** A package that has been renamed would make its rule pass for ever. */
  private static String[] packages(String names) {
    String[] all = ("io.herbrand." + names.replace(" ", " io.herbrand.")).split(" ");
    assertThat(all).allMatch(name -> PRODUCT.containPackage(name.replace("..", "")));
    return all;
  }

  /** Every package below sql.table is a kind, but for the one that creates them. */
  @Test
  void onlyTablesAndPersistenceNameAKindOfTable() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("sql.table.. sql.persist connectors.."))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("io.herbrand.sql.table.*..", "io.herbrand.connectors.chronicle")
                .and(resideOutsideOfPackage("io.herbrand.sql.table.kinds")))
        .check(PRODUCT);
  }

  @Test
  void onlyPersistenceKnowsTheFilesOfADatabase() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("storage.file sql.persist"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("storage.file"))
        .check(PRODUCT);
  }

  /** The API's Term is the one exception, as both classes are terms in the field's words. */
  @Test
  void noTwoClassesShareAName() {
    assertThat(PRODUCT)
        .filteredOn(type -> type.isTopLevelClass() && !type.isEquivalentTo(Term.class))
        .extracting(JavaClass::getSimpleName)
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void onlySqlTheDriverAndTheServerKnowCalcite() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "io.herbrand.sql..", "io.herbrand.jdbc..", "io.herbrand.cli.serve..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.calcite..")
        .check(PRODUCT);
  }

  /** The others must start quickly. */
  @Test
  void onlyTheShellAndTheServerUseLibraries() {
    classes()
        .that()
        .resideInAPackage("io.herbrand.cli..")
        .and()
        .resideOutsideOfPackages("io.herbrand.cli.shell..", "io.herbrand.cli.serve..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("io.herbrand..", "java..", "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void sqlIsUsedThroughItsSessionApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.herbrand.sql..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.herbrand.sql.*..")
        .check(PRODUCT);
  }

  @Test
  void rulesCommandLoadsSqlOnlyForItsFrontEnd() {
    noClasses()
        .that()
        .resideInAPackage("io.herbrand.cli.rules..")
        .and()
        .doNotHaveSimpleName("FactQueryRun")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.herbrand.sql..", "io.herbrand.jdbc..", "io.herbrand.cli.sql..")
        .check(PRODUCT);
  }

  @Test
  void ruleIrKnowsNoOtherStage() {
    classes()
        .that()
        .resideInAPackage("io.herbrand.engine.ir..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.herbrand.engine.ir..", "io.herbrand.storage..", "java..", "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void evaluationKnowsNoSyntax() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.herbrand.engine.rewrite..",
            "io.herbrand.engine.plan..",
            "io.herbrand.engine.eval..",
            "io.herbrand.engine.ground..",
            "io.herbrand.engine.solve..",
            "io.herbrand.engine.reason..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.herbrand.engine.syntax..", "io.herbrand.engine.lower..")
        .check(PRODUCT);
  }

  @Test
  void solverKnowsNeitherRelationsNorEvaluation() {
    classes()
        .that()
        .resideInAPackage("io.herbrand.engine.solve..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.herbrand.engine",
            "io.herbrand.engine.solve..",
            "io.herbrand.engine.groundprogram..",
            "io.herbrand.engine.ir..",
            "io.herbrand.engine.analysis..",
            "io.herbrand.storage.limit..",
            "io.herbrand.storage.diagnostic..",
            "java..",
            "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void engineDoesNotKnowItsApi() {
    noClasses()
        .that()
        .resideInAPackage("io.herbrand.engine..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.herbrand.api..")
        .check(PRODUCT);
  }

  @Test
  void apiShowsNoInternalType() {
    List<String> signatures = new ArrayList<>();
    for (JavaClass type : PRODUCT.getPackage("io.herbrand.api").getClasses()) {
      if (type.getModifiers().contains(JavaModifier.PUBLIC)) {
        Class<?> api = type.reflect();
        Arrays.stream(api.getMethods()).forEach(each -> signatures.add(each.toGenericString()));
        Arrays.stream(api.getConstructors())
            .forEach(each -> signatures.add(each.toGenericString()));
        Arrays.stream(api.getFields()).forEach(each -> signatures.add(each.toGenericString()));
      }
    }
    assertThat(signatures)
        .isNotEmpty()
        .noneMatch(Pattern.compile("io\\.herbrand\\.(?!api\\.)").asPredicate());
  }
}
