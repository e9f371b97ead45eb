/** The start symbol. Calcite's own statements, other than queries, are not reachable from here. */
Statement WholeStatement() :
{
    final Statement statement;
    final SqlNode query;
}
{
    (
        LOOKAHEAD(2) statement = CreateTable()
    |
        statement = CreateProgram()
    |
        LOOKAHEAD(2) statement = DropTable()
    |
        statement = DropProgram()
    |
        statement = InsertInto()
    |
        LOOKAHEAD(1) statement = CopyFrom()
    |
        <EXPLAIN> [ LOOKAHEAD(1) <ANALYZE> { refuse("EXPLAIN ANALYZE"); } ]
        query = WholeQuery() { statement = new Statement.Explain(query); }
    |
        query = WholeQuery() { statement = new Statement.Query(query); }
    )
    ( <SEMICOLON> )* <EOF>
    { return statement; }
}

SqlNode WholeQuery() :
{
    final SqlNode query;
}
{
    query = OrderedQueryOrExpr(ExprContext.ACCEPT_QUERY) { return query; }
}

Statement CreateTable() :
{
    boolean ifNotExists = false;
    final SqlIdentifier name;
    final SqlNode file;
    final List<CopyOption> settings;
    List<ColumnDefinition> columns = new ArrayList<ColumnDefinition>();
    List<Key> keys = new ArrayList<Key>();
}
{
    <CREATE> <TABLE> [ LOOKAHEAD(2) <IF> <NOT> <EXISTS> { ifNotExists = true; } ]
    name = CompoundIdentifier()
    [ <AS> { refuse("CREATE TABLE AS"); } ]
    (
        <FROM> file = StringLiteral() settings = CopyOptions()
        { return new Statement.CreateTableFromFile(name, ifNotExists, file, settings); }
    |
        <LPAREN> TableElement(columns, keys) ( <COMMA> TableElement(columns, keys) )* <RPAREN>
        { return new Statement.CreateTable(name, ifNotExists, columns, keys); }
    )
}

void TableElement(List<ColumnDefinition> columns, List<Key> keys) :
{
    final boolean primary;
    final List<SqlIdentifier> names;
}
{
    ColumnDefinition(columns, keys)
|
    [ <CONSTRAINT> SimpleIdentifier() ]
    (
        primary = KeyKind() names = NameList() { keys.add(new Key(primary, names)); }
    |
        ( <FOREIGN> { refuse("FOREIGN KEY"); } | <CHECK> { refuse("CHECK"); } )
    )
}

void ColumnDefinition(List<ColumnDefinition> columns, List<Key> keys) :
{
    final SqlIdentifier name;
    final SqlDataTypeSpec type;
    boolean nullable = true;
    boolean primary;
}
{
    name = SimpleIdentifier() type = DataType()
    (
        [ <CONSTRAINT> SimpleIdentifier() ]
        (
            <NOT> <NULL> { nullable = false; }
        |
            <NULL>
        |
            primary = KeyKind() {
                keys.add(new Key(primary, Collections.singletonList(name)));
            }
        |
            ( <DEFAULT_> | <REFERENCES> | <CHECK> | <GENERATED> | <COLLATE> ) {
                refuse(token.image.toUpperCase(Locale.ROOT));
            }
        )
    )*
    { columns.add(new ColumnDefinition(name, TypeNames.resolve(type, source), nullable)); }
}

/** Whether the key is the primary one. */
boolean KeyKind() :
{
}
{
    <PRIMARY> <KEY> { return true; }
|
    <UNIQUE> { return false; }
}

List<SqlIdentifier> NameList() :
{
    List<SqlIdentifier> names = new ArrayList<SqlIdentifier>();
    SqlIdentifier name;
}
{
    <LPAREN> name = SimpleIdentifier() { names.add(name); }
    ( <COMMA> name = SimpleIdentifier() { names.add(name); } )* <RPAREN>
    { return names; }
}

Statement DropTable() :
{
    boolean ifExists = false;
    List<SqlIdentifier> names = new ArrayList<SqlIdentifier>();
    SqlIdentifier name;
}
{
    <DROP> <TABLE> [ LOOKAHEAD(2) <IF> <EXISTS> { ifExists = true; } ]
    name = CompoundIdentifier() { names.add(name); }
    ( <COMMA> name = CompoundIdentifier() { names.add(name); } )*
    [ <RESTRICT> | <CASCADE> { refuse("CASCADE"); } ]
    { return new Statement.DropTable(names, ifExists); }
}

Statement CreateProgram() :
{
    boolean replace = false;
    final SqlIdentifier name;
    final SqlNode file;
}
{
    <CREATE> [ <OR> <REPLACE> { replace = true; } ] <PROGRAM> name = SimpleIdentifier()
    (
        <AS> <DOLLAR_QUOTED> {
            final Location start = source.locate(token.endLine, token.endColumn + 1);
            return new Statement.CreateProgram(name, replace, token.image, start);
        }
    |
        <FROM> file = StringLiteral()
        { return new Statement.CreateProgramFromFile(name, replace, file); }
    )
}

Statement DropProgram() :
{
    boolean ifExists = false;
    final SqlIdentifier name;
}
{
    <DROP> <PROGRAM> [ LOOKAHEAD(2) <IF> <EXISTS> { ifExists = true; } ] name = SimpleIdentifier()
    { return new Statement.DropProgram(name, ifExists); }
}

Statement InsertInto() :
{
    final SqlIdentifier table;
    List<SqlIdentifier> columns = Collections.emptyList();
    final SqlNode rows;
}
{
    <INSERT> <INTO> table = CompoundIdentifier()
    [ LOOKAHEAD(<LPAREN> SimpleIdentifier() ( <COMMA> | <RPAREN> )) columns = NameList() ]
    rows = WholeQuery()
    [ <ON> { refuse("ON CONFLICT"); } | <RETURNING> { refuse("RETURNING"); } ]
    { return new Statement.Insert(table, columns, rows); }
}

Statement CopyFrom() :
{
    final SqlIdentifier table;
    List<SqlIdentifier> columns = Collections.emptyList();
    final SqlNode file;
    final List<CopyOption> settings;
}
{
    <COPY> [ <LPAREN> { refuse("COPY TO"); } ]
    table = CompoundIdentifier() [ columns = NameList() ]
    ( <FROM> | <TO> { refuse("COPY TO"); } )
    [ SimpleIdentifier() { refuse("COPY FROM " + token.image.toUpperCase(Locale.ROOT)); } ]
    file = StringLiteral() settings = CopyOptions()
    { return new Statement.Copy(table, columns, file, settings); }
}

/** Both of PostgreSQL's forms: (FORMAT csv, HEADER) and the older CSV HEADER. */
List<CopyOption> CopyOptions() :
{
    List<CopyOption> settings = new ArrayList<CopyOption>();
    SqlIdentifier name;
    SqlNode value;
}
{
    [ <WITH> ]
    (
        <LPAREN> CopyOption(settings) ( <COMMA> CopyOption(settings) )* <RPAREN>
    |
        (
            name = CopyOptionName() ( [ <AS> ] value = StringLiteral() | { value = null; } )
            { settings.add(new CopyOption(name, value)); }
        )*
    )
    { return settings; }
}

void CopyOption(List<CopyOption> settings) :
{
    final SqlIdentifier name;
    SqlNode value = null;
    final List<SqlIdentifier> columns;
}
{
    name = CopyOptionName()
    [
        value = StringLiteral()
    |
        value = SimpleIdentifier()
    |
        columns = NameList() { value = new SqlNodeList(columns, getPos()); }
    |
        ( <TRUE> | <FALSE> | <ON> | <UNSIGNED_INTEGER_LITERAL> )
        { value = new SqlIdentifier(token.image.toLowerCase(Locale.ROOT), getPos()); }
    ]
    { settings.add(new CopyOption(name, value)); }
}

SqlIdentifier CopyOptionName() :
{
    final SqlIdentifier name;
}
{
    name = SimpleIdentifier() { return name; }
|
    ( <NULL> | <ESCAPE> | <DEFAULT_> )
    { return new SqlIdentifier(token.image.toLowerCase(Locale.ROOT), getPos()); }
}

JAVACODE int parameterCount() {
    return nDynamicParams;
}
