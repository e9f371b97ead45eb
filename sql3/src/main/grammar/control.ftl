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
    ( <COMMIT> | <END> ) TransactionWord() NoChain()
    { return new Statement.Control(Statement.ControlAction.COMMIT); }
|
    <ROLLBACK> TransactionWord()
    (
        <TO> name = SavepointName()
        { return new Statement.Control(Statement.ControlAction.ROLLBACK_TO, name); }
    |
        NoChain() { return new Statement.Control(Statement.ControlAction.ROLLBACK); }
    )
|
    <SAVEPOINT> name = SimpleIdentifier()
    { return new Statement.Control(Statement.ControlAction.SAVEPOINT, name); }
|
    <RELEASE> name = SavepointName()
    { return new Statement.Control(Statement.ControlAction.RELEASE, name); }
|
    <CHECKPOINT> { return new Statement.Control(Statement.ControlAction.CHECKPOINT); }
|
    <BACKUP> <TO> directory = StringLiteral()
    { return new Statement.Control(Statement.ControlAction.BACKUP, directory); }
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
    {
        return new Statement.Control(
            readOnly ? Statement.ControlAction.BEGIN_READ_ONLY : Statement.ControlAction.BEGIN);
    }
}

SqlIdentifier SavepointName() :
{
    final SqlIdentifier name;
}
{
    [ LOOKAHEAD(<SAVEPOINT> SimpleIdentifier()) <SAVEPOINT> ] name = SimpleIdentifier()
    { return name; }
}
