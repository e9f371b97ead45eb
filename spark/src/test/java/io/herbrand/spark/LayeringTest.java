package io.herbrand.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final JavaClasses MODULE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.herbrand.spark");

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.herbrand.(**)").should().beFreeOfCycles().check(MODULE);
  }

  /** These are the parts of Spark that may change in any release. */
  @Test
  void onlyOneClassKnowsSparksPlans() {
    classes()
        .that()
        .doNotHaveSimpleName("SparkPlans")
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackages(
            "org.apache.spark.sql.catalyst.plans..",
            "org.apache.spark.sql.execution..",
            "org.apache.spark.sql.classic..")
        .check(MODULE);
  }

  @Test
  void apiShowsNoInternalType() {
    assertThat(Stream.of(SparkReasoner.class.getMethods()).map(Executable::toGenericString))
        .isNotEmpty()
        .noneMatch(signature -> signature.matches(".*io\\.herbrand\\.(?!spark\\.SparkReasoner).*"));
  }
}
