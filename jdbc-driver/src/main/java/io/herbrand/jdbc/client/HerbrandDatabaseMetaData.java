package io.herbrand.jdbc.client;

import io.herbrand.jdbc.backend.MetadataCall;
import io.herbrand.sql.SqlLanguage;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The driver's {@link DatabaseMetaData}, as a table of answers by the name of the method. It sends
 * every listing to the backend, and corrects what Avatica says of every database, or fails to say.
 */
final class HerbrandDatabaseMetaData implements InvocationHandler {
  private static final Set<Integer> ISOLATION_LEVELS =
      Set.of(
          Connection.TRANSACTION_READ_UNCOMMITTED,
          Connection.TRANSACTION_READ_COMMITTED,
          Connection.TRANSACTION_REPEATABLE_READ,
          Connection.TRANSACTION_SERIALIZABLE);

  private final HerbrandConnection connection;
  private final DatabaseMetaData avatica;

  private HerbrandDatabaseMetaData(HerbrandConnection connection, DatabaseMetaData avatica) {
    this.connection = connection;
    this.avatica = avatica;
  }

  static DatabaseMetaData of(HerbrandConnection connection, DatabaseMetaData avatica) {
    return (DatabaseMetaData)
        Proxy.newProxyInstance(
            HerbrandDatabaseMetaData.class.getClassLoader(),
            new Class<?>[] {DatabaseMetaData.class},
            new HerbrandDatabaseMetaData(connection, avatica));
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A proxy equals only itself.
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    if (method.getReturnType() == ResultSet.class) {
      return connection.list(MetadataCall.of(method.getName(), arguments));
    }
    return switch (method.getName()) {
      case "equals" -> proxy == arguments[0];
      case "unwrap" ->
          ((Class<?>) arguments[0]).isInstance(proxy) ? proxy : askAvatica(method, arguments);
      case "getUserName" -> connection.backend().user();
      case "getDatabaseProductVersion" -> databaseVersion().text();
      case "getDatabaseMajorVersion" -> databaseVersion().major();
      case "getDatabaseMinorVersion" -> databaseVersion().minor();
      case "usesLocalFiles" -> avatica.getURL().startsWith("jdbc:herbrand:file:");
      case "getSQLKeywords" -> String.join(",", SqlLanguage.keywords());
      case "getNumericFunctions" -> EscapeFunctions.NUMERIC_FUNCTIONS;
      case "getStringFunctions" -> EscapeFunctions.STRING_FUNCTIONS;
      case "getSystemFunctions" -> EscapeFunctions.SYSTEM_FUNCTIONS;
      case "getTimeDateFunctions" -> EscapeFunctions.TIME_FUNCTIONS;
      case "supportsConvert" ->
          method.getParameterCount() == 0
              || EscapeFunctions.converts((int) arguments[0], (int) arguments[1]);
      case "getMaxColumnNameLength", "getMaxSchemaNameLength", "getMaxTableNameLength" ->
          SqlLanguage.MAX_NAME_LENGTH;
      case "supportsResultSetHoldability" ->
          (int) arguments[0] == ResultSet.HOLD_CURSORS_OVER_COMMIT;
      case "getDefaultTransactionIsolation" -> Connection.TRANSACTION_SERIALIZABLE;
      // Each level is met, by the strictest.
      case "supportsTransactionIsolationLevel" -> ISOLATION_LEVELS.contains((int) arguments[0]);
      case "supportsSubqueriesInQuantifieds",
          "nullsAreSortedHigh",
          "supportsTransactions",
          "supportsMultipleTransactions",
          "supportsSavepoints",
          "supportsDataDefinitionAndDataManipulationTransactions",
          "supportsOpenCursorsAcrossCommit",
          "supportsOpenCursorsAcrossRollback",
          "supportsOpenStatementsAcrossCommit",
          "supportsOpenStatementsAcrossRollback" ->
          true;
      case "allProceduresAreCallable",
          "supportsSchemasInProcedureCalls",
          "supportsSchemasInPrivilegeDefinitions",
          "nullsAreSortedAtEnd",
          "isReadOnly",
          "supportsDifferentTableCorrelationNames",
          "supportsMinimumSQLGrammar",
          "supportsCoreSQLGrammar",
          "supportsExtendedSQLGrammar",
          "supportsANSI92EntryLevelSQL",
          "supportsANSI92IntermediateSQL",
          "supportsANSI92FullSQL",
          "supportsCatalogsInDataManipulation",
          "supportsCatalogsInProcedureCalls",
          "supportsCatalogsInTableDefinitions",
          "supportsCatalogsInIndexDefinitions",
          "supportsCatalogsInPrivilegeDefinitions",
          "supportsDataManipulationTransactionsOnly",
          "supportsStoredFunctionsUsingCallSyntax",
          "dataDefinitionCausesTransactionCommit" ->
          false;
      // A result is a snapshot: no later change shows in it.
      case "ownUpdatesAreVisible",
          "othersUpdatesAreVisible",
          "updatesAreDetected",
          "ownDeletesAreVisible",
          "othersDeletesAreVisible",
          "deletesAreDetected",
          "ownInsertsAreVisible",
          "othersInsertsAreVisible",
          "insertsAreDetected" ->
          false;
      default -> askAvatica(method, arguments);
    };
  }

  private @Nullable Object askAvatica(Method method, Object[] arguments) throws Throwable {
    try {
      return method.invoke(avatica, arguments);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }

  private ProductVersion databaseVersion() {
    return connection
        .backend()
        .serverVersion()
        .map(ProductVersion::of)
        .orElse(ProductVersion.CURRENT);
  }
}
