package io.herbrand.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Runs the embedded driver's own tests over the remote URL, each on a new server. */
@Tag("slow")
class DriverSuiteTest {
  private static final String URL_PROPERTY = "herbrand.test.url";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "StatementTest",
        "ParameterTest",
        "CsvNoticeTest",
        "ValuesTest",
        "RichValuesTest",
        "TransactionTest",
        "DatabaseMetaDataTest"
      })
  void passesOverTheRemoteUrl(String name, @TempDir Path directory) throws Exception {
    URL[] classes = {Path.of("../jdbc-driver/target/test-classes").toUri().toURL()};
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    FreshServerDriver.INSTANCE.keepDatabasesIn(directory);
    System.setProperty(URL_PROPERTY, FreshServerDriver.PREFIX);
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(
                      DiscoverySelectors.selectClass(loader.loadClass("io.herbrand.jdbc." + name)))
                  .filters(TagFilter.excludeTags("embedded"))
                  .build(),
              listener);
    } finally {
      System.clearProperty(URL_PROPERTY);
      FreshServerDriver.INSTANCE.stop();
    }
    assertThat(listener.getSummary().getFailures())
        .map(
            failure -> failure.getTestIdentifier().getDisplayName() + ": " + failure.getException())
        .isEmpty();
    assertThat(listener.getSummary().getTestsSucceededCount()).isPositive();
    assertThat(directory).as("the servers' databases").isNotEmptyDirectory();
  }
}
