package io.herbrand.jdbc.client;

import io.herbrand.jdbc.backend.Backend;
import io.herbrand.sql.SqlLanguage;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaDatabaseMetaData;

/** Corrects the answers that Avatica gives for every database, or fails to give. */
final class HerbrandDatabaseMetaData extends AvaticaDatabaseMetaData {
  private final Backend backend;

  HerbrandDatabaseMetaData(AvaticaConnection connection) {
    super(connection);
    this.backend = ((HerbrandConnection) connection).backend();
  }

  @Override
  public String getUserName() {
    return backend.user();
  }

  @Override
  public String getDatabaseProductVersion() {
    return databaseVersion().text();
  }

  @Override
  public int getDatabaseMajorVersion() {
    return databaseVersion().major();
  }

  @Override
  public int getDatabaseMinorVersion() {
    return databaseVersion().minor();
  }

  private ProductVersion databaseVersion() {
    return backend.serverVersion().map(ProductVersion::of).orElse(ProductVersion.CURRENT);
  }

  @Override
  public String getSQLKeywords() {
    return String.join(",", SqlLanguage.keywords());
  }

  @Override
  public String getNumericFunctions() {
    return EscapeFunctions.NUMERIC_FUNCTIONS;
  }

  @Override
  public String getStringFunctions() {
    return EscapeFunctions.STRING_FUNCTIONS;
  }

  @Override
  public String getSystemFunctions() {
    return EscapeFunctions.SYSTEM_FUNCTIONS;
  }

  @Override
  public String getTimeDateFunctions() {
    return EscapeFunctions.TIME_FUNCTIONS;
  }

  @Override
  public int getMaxColumnNameLength() {
    return SqlLanguage.MAX_NAME_LENGTH;
  }

  @Override
  public int getMaxSchemaNameLength() {
    return SqlLanguage.MAX_NAME_LENGTH;
  }

  @Override
  public int getMaxTableNameLength() {
    return SqlLanguage.MAX_NAME_LENGTH;
  }

  @Override
  public boolean supportsSubqueriesInQuantifieds() {
    return true;
  }

  @Override
  public boolean allProceduresAreCallable() {
    return false;
  }

  @Override
  public boolean supportsSchemasInProcedureCalls() {
    return false;
  }

  @Override
  public boolean supportsSchemasInPrivilegeDefinitions() {
    return false;
  }

  @Override
  public boolean nullsAreSortedHigh() {
    return true;
  }

  @Override
  public boolean nullsAreSortedAtEnd() {
    return false;
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public boolean supportsConvert() {
    return true;
  }

  @Override
  public boolean supportsConvert(int from, int to) {
    return EscapeFunctions.converts(from, to);
  }

  @Override
  public boolean supportsDifferentTableCorrelationNames() {
    return false;
  }

  @Override
  public boolean supportsMinimumSQLGrammar() {
    return false;
  }

  @Override
  public boolean supportsCoreSQLGrammar() {
    return false;
  }

  @Override
  public boolean supportsExtendedSQLGrammar() {
    return false;
  }

  @Override
  public boolean supportsANSI92EntryLevelSQL() {
    return false;
  }

  @Override
  public boolean supportsANSI92IntermediateSQL() {
    return false;
  }

  @Override
  public boolean supportsANSI92FullSQL() {
    return false;
  }

  @Override
  public boolean supportsCatalogsInDataManipulation() {
    return false;
  }

  @Override
  public boolean supportsCatalogsInProcedureCalls() {
    return false;
  }

  @Override
  public boolean supportsCatalogsInTableDefinitions() {
    return false;
  }

  @Override
  public boolean supportsCatalogsInIndexDefinitions() {
    return false;
  }

  @Override
  public boolean supportsCatalogsInPrivilegeDefinitions() {
    return false;
  }

  @Override
  public boolean supportsDataManipulationTransactionsOnly() {
    return false;
  }

  @Override
  public boolean supportsStoredFunctionsUsingCallSyntax() {
    return false;
  }

  @Override
  public boolean supportsResultSetHoldability(int holdability) {
    return holdability == ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public boolean usesLocalFiles() throws SQLException {
    return getURL().startsWith("jdbc:herbrand:file:");
  }

  @Override
  public boolean supportsTransactions() {
    return true;
  }

  @Override
  public boolean supportsMultipleTransactions() {
    return true;
  }

  @Override
  public boolean supportsSavepoints() {
    return true;
  }

  @Override
  public int getDefaultTransactionIsolation() {
    return Connection.TRANSACTION_SERIALIZABLE;
  }

  /** Each level is met, by the strictest. */
  @Override
  public boolean supportsTransactionIsolationLevel(int level) {
    return level == Connection.TRANSACTION_READ_UNCOMMITTED
        || level == Connection.TRANSACTION_READ_COMMITTED
        || level == Connection.TRANSACTION_REPEATABLE_READ
        || level == Connection.TRANSACTION_SERIALIZABLE;
  }

  @Override
  public boolean supportsDataDefinitionAndDataManipulationTransactions() {
    return true;
  }

  @Override
  public boolean dataDefinitionCausesTransactionCommit() {
    return false;
  }

  @Override
  public boolean supportsOpenCursorsAcrossCommit() {
    return true;
  }

  @Override
  public boolean supportsOpenCursorsAcrossRollback() {
    return true;
  }

  @Override
  public boolean supportsOpenStatementsAcrossCommit() {
    return true;
  }

  @Override
  public boolean supportsOpenStatementsAcrossRollback() {
    return true;
  }

  // A result is a snapshot: no later change shows in it.

  @Override
  public boolean ownUpdatesAreVisible(int type) {
    return false;
  }

  @Override
  public boolean othersUpdatesAreVisible(int type) {
    return false;
  }

  @Override
  public boolean updatesAreDetected(int type) {
    return false;
  }

  @Override
  public boolean ownDeletesAreVisible(int type) {
    return false;
  }

  @Override
  public boolean othersDeletesAreVisible(int type) {
    return false;
  }

  @Override
  public boolean deletesAreDetected(int type) {
    return false;
  }

  @Override
  public boolean ownInsertsAreVisible(int type) {
    return false;
  }

  @Override
  public boolean othersInsertsAreVisible(int type) {
    return false;
  }

  @Override
  public boolean insertsAreDetected(int type) {
    return false;
  }
}
