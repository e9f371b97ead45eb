package io.herbrand.cli;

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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Keeps the arrows between modules and packages one-way. */
class LayeringTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          // The generated parser takes longer to read than all the rest.
          .withImportOption(location -> !location.contains("/sql/parse/Grammar"))
          .importPackages("io.herbrand");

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
