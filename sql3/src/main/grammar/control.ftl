/** The statements about transactions and about the database's files. */
Statement Control() :
{
    final Statement statement;
    final SqlIdentifier name;
    final SqlNode directory;
}
{
    ( <BEGIN> TransactionWord() | <START> <TRANSACTION> ) statement = TransactionModes()
    { return statement; }
|
    ( <COMMIT> | <END> ) TransactionWord() NoChain() { return new Statement.Commit(); }
|
    <ROLLBACK> TransactionWord()
    (
        <TO> name = SavepointName() { return new Statement.RollbackTo(name); }
    |
        NoChain() { return new Statement.Rollback(); }
    )
|
    <SAVEPOINT> name = SimpleIdentifier() { return new Statement.Savepoint(name); }
|
    <RELEASE> name = SavepointName() { return new Statement.Release(name); }
|
    <CHECKPOINT> { return new Statement.Checkpoint(); }
|
    <BACKUP> <TO> directory = StringLiteral() { return new Statement.Backup(directory); }
}

void TransactionWord() :
{
}
{
    [ <WORK> | <TRANSACTION> ]
}

void NoChain() :
{
}
{
    [ <AND> ( <NO> <CHAIN> | <CHAIN> { refuse("AND CHAIN"); } ) ]
}

/** Each level is met by the strictest, so none is kept. */
Statement TransactionModes() :
{
    boolean readOnly = false;
}
{
    (
        (
            <ISOLATION> <LEVEL>
            ( <SERIALIZABLE> | <REPEATABLE> <READ> | <READ> ( <COMMITTED> | <UNCOMMITTED> ) )
        |
            <READ> ( <ONLY> { readOnly = true; } | <WRITE> { readOnly = false; } )
        )
        [ <COMMA> ]
    )*
    { return new Statement.Begin(readOnly); }
}

SqlIdentifier SavepointName() :
{
    final SqlIdentifier name;
}
{
    [ LOOKAHEAD(<SAVEPOINT> SimpleIdentifier()) <SAVEPOINT> ] name = SimpleIdentifier()
    { return name; }
}
