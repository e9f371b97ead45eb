/** The start symbol. Calcite's own statements, other than queries, are not reachable from here. */
Statement WholeStatement(boolean writesAfterWith) :
{
    boolean analyze = false;
    final Statement statement;
    final SqlNodeList with;
    final SqlNode query;
}
{
    (
        LOOKAHEAD({ writesAfterWith }) with = WithList() statement = Write(with)
    |
        statement = Create()
    |
        statement = Drop()
    |
        LOOKAHEAD(1) statement = Write(null)
    |
        LOOKAHEAD(1) statement = Truncate()
    |
        LOOKAHEAD(1) statement = Copy()
    |
        LOOKAHEAD(1) statement = Control()
    |
        LOOKAHEAD(1) statement = Attach()
    |
        LOOKAHEAD({ getToken(1).kind == EXPLAIN && getToken(2).image.equalsIgnoreCase("WHY") })
        statement = ExplainWhy()
    |
        <EXPLAIN> [ LOOKAHEAD(1) <ANALYZE> { analyze = true; } ]
        query = WholeQuery() { statement = new Statement.Explain(query, analyze); }
    |
        query = WholeQuery() { statement = new Statement.Query(query); }
    )
    ( <SEMICOLON> )* <EOF>
    { return statement; }
}

/** WHY is no keyword, so that it stays a name everywhere else. */
Statement ExplainWhy() :
{
    final SqlIdentifier name;
    final List<SqlNode> arguments = new ArrayList<SqlNode>();
}
{
    <EXPLAIN> <IDENTIFIER> name = CompoundIdentifier()
    [
        <LPAREN>
        [
            AddExpression(arguments, ExprContext.ACCEPT_SUB_QUERY)
            ( <COMMA> AddExpression(arguments, ExprContext.ACCEPT_SUB_QUERY) )*
        ]
        <RPAREN>
    ]
    { return new Statement.ExplainWhy(name, arguments); }
}

SqlNode WholeQuery() :
{
    final SqlNode query;
}
{
    query = OrderedQueryOrExpr(ExprContext.ACCEPT_QUERY) { return query; }
}

Statement Create() :
{
    boolean replace = false;
    final Statement statement;
}
{
    <CREATE>
    (
        statement = CreateSchema()
    |
        statement = CreateIndex()
    |
        [ <OR> <REPLACE> { replace = true; } ]
        (
            statement = CreateTable(replace)
        |
            statement = CreateSharedTable(replace)
        |
            statement = CreateView(replace)
        |
            statement = CreateProgram(replace)
        )
    )
    { return statement; }
}

boolean IfNotExists() :
{
    boolean given = false;
}
{
    [ LOOKAHEAD(2) <IF> <NOT> <EXISTS> { given = true; } ]
    { return given; }
}

Existing IfTaken(boolean replace) :
{
    final boolean keep;
}
{
    keep = IfNotExists() {
        if (keep && replace) {
            throw source.syntaxError(getPos(), "write OR REPLACE or IF NOT EXISTS, but not both");
        }
        return keep ? Existing.KEEP : replace ? Existing.REPLACE : Existing.REFUSE;
    }
}

Statement CreateSchema() :
{
    final boolean ifNotExists;
    final SqlIdentifier name;
}
{
    <SCHEMA> ifNotExists = IfNotExists() name = SimpleIdentifier()
    { return new Statement.CreateSchema(name, ifNotExists); }
}

Statement CreateIndex() :
{
    boolean unique = false;
    final boolean ifNotExists;
    SqlIdentifier name = null;
    final SqlIdentifier table;
    List<SqlIdentifier> columns = new ArrayList<SqlIdentifier>();
}
{
    [ <UNIQUE> { unique = true; } ] <INDEX> ifNotExists = IfNotExists()
    [ name = SimpleIdentifier() ] <ON> table = CompoundIdentifier() [ <USING> SimpleIdentifier() ]
    <LPAREN> IndexColumn(columns) ( <COMMA> IndexColumn(columns) )* <RPAREN>
    [ <WHERE> { refuse("a partial index"); } ]
    { return new Statement.CreateIndex(name, unique, ifNotExists, table, columns); }
}

void IndexColumn(List<SqlIdentifier> columns) :
{
    final SqlIdentifier name;
}
{
    name = SimpleIdentifier() { columns.add(name); }
    [ <LPAREN> { refuse("an index on an expression"); } ]
    [ <ASC> | <DESC> ] [ <NULLS> ( <FIRST> | <LAST> ) ]
}

Statement CreateView(boolean replace) :
{
    boolean recursive = false;
    final Existing existing;
    final SqlIdentifier name;
    List<SqlIdentifier> columns = Collections.emptyList();
    final SqlNode query;
}
{
    [ <RECURSIVE> { recursive = true; } ] <VIEW> existing = IfTaken(replace)
    name = CompoundIdentifier() [ columns = NameList() ] <AS> query = WholeQuery()
    {
        return new Statement.CreateView(
            name, existing, columns, recursive ? SyntaxNodes.recursive(name, columns, query) : query);
    }
}

Statement CreateTable(boolean replace) :
{
    final Existing existing;
    final SqlIdentifier name;
    final SqlNode file;
    final SqlNode query;
    final List<CopyOption> settings;
    boolean withData = true;
    List<SqlIdentifier> names = Collections.emptyList();
    List<ColumnDefinition> columns = new ArrayList<ColumnDefinition>();
    List<Key> keys = new ArrayList<Key>();
}
{
    <TABLE> existing = IfTaken(replace) name = CompoundIdentifier()
    (
        <FROM> file = StringLiteral() settings = CopyOptions()
        { return new Statement.CreateTableFromFile(name, existing, file, settings); }
    |
        LOOKAHEAD(<AS> | NameList() <AS>)
        [ names = NameList() ] <AS> query = WholeQuery()
        [ <WITH> [ <NO> { withData = false; } ] <DATA> ]
        { return new Statement.CreateTableAs(name, existing, names, query, withData); }
    |
        <LPAREN> TableElement(columns, keys) ( <COMMA> TableElement(columns, keys) )* <RPAREN>
        { return new Statement.CreateTable(name, existing, columns, keys); }
    )
}

Statement CreateSharedTable(boolean replace) :
{
    final Existing existing;
    final SqlIdentifier name;
    final SqlNode file;
    final List<CopyOption> settings;
    List<ColumnDefinition> columns = new ArrayList<ColumnDefinition>();
    List<Key> keys = new ArrayList<Key>();
}
{
    <SHARED> <TABLE> existing = IfTaken(replace) name = CompoundIdentifier()
    <LPAREN> TableElement(columns, keys) ( <COMMA> TableElement(columns, keys) )* <RPAREN>
    <AT> file = StringLiteral() settings = CopyOptions()
    {
        return new Statement.CreateSharedTable(
            new Statement.CreateTable(name, existing, columns, keys), file, settings);
    }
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
    Statement.Default value = null;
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
            <DEFAULT_> value = DefaultValue()
        |
            ( <REFERENCES> | <CHECK> | <GENERATED> | <COLLATE> ) {
                refuse(token.image.toUpperCase(Locale.ROOT));
            }
        )
    )*
    { columns.add(new ColumnDefinition(name, TypeNames.resolve(type, source), nullable, value)); }
}

Statement.Default DefaultValue() :
{
    final Token first = getToken(1);
    final SqlNode value;
}
{
    [ LOOKAHEAD(2) <LPAREN> <SELECT> { refuse("a subquery in DEFAULT"); } ]
    value = Expression(ExprContext.ACCEPT_NON_QUERY) {
        if (nDynamicParams > 0) {
            refuse("a parameter in DEFAULT");
        }
        return new Statement.Default(value, source.between(first, getToken(1)));
    }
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

Statement Drop() :
{
    final ObjectKind kind;
    boolean ifExists = false;
    boolean cascade = false;
    final List<SqlIdentifier> names;
}
{
    <DROP> ( <TABLE> | <VIEW> | <SCHEMA> | <INDEX> | <PROGRAM> )
    { kind = ObjectKind.valueOf(token.image.toUpperCase(Locale.ROOT)); }
    [ LOOKAHEAD(2) <IF> <EXISTS> { ifExists = true; } ]
    names = ObjectNames(kind) [ <RESTRICT> | <CASCADE> { cascade = true; } ]
    { return new Statement.Drop(kind, names, ifExists, cascade); }
}

List<SqlIdentifier> ObjectNames(ObjectKind kind) :
{
    List<SqlIdentifier> names = new ArrayList<SqlIdentifier>();
}
{
    ObjectName(kind, names) ( <COMMA> ObjectName(kind, names) )* { return names; }
}

void ObjectName(ObjectKind kind, List<SqlIdentifier> names) :
{
    final SqlIdentifier name;
}
{
    name = CompoundIdentifier() {
        if (!name.isSimple() && (kind == ObjectKind.SCHEMA || kind == ObjectKind.PROGRAM)) {
            throw source.syntaxError(name.getParserPosition(), "a " + kind + " is in no schema");
        }
        names.add(name);
    }
}

Statement CreateProgram(boolean replace) :
{
    final SqlIdentifier name;
    final SqlNode file;
}
{
    <PROGRAM> name = SimpleIdentifier()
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

Statement Write(SqlNodeList with) :
{
    final Statement statement;
}
{
    ( statement = InsertInto(with) | statement = UpdateSet(with) | statement = DeleteFrom(with) )
    [ <RETURNING> { refuse("RETURNING"); } ]
    { return statement; }
}

Statement InsertInto(SqlNodeList with) :
{
    final SqlIdentifier table;
    List<SqlIdentifier> columns = Collections.emptyList();
    SqlNode rows = null;
}
{
    <INSERT> <INTO> table = CompoundIdentifier()
    (
        LOOKAHEAD(2) <DEFAULT_> <VALUES>
    |
        [ LOOKAHEAD(<LPAREN> SimpleIdentifier() ( <COMMA> | <RPAREN> )) columns = NameList() ]
        rows = WholeQuery()
    )
    [ <ON> { refuse("ON CONFLICT"); } ]
    { return new Statement.Insert(with, table, columns, rows); }
}

Statement UpdateSet(SqlNodeList with) :
{
    final SqlIdentifier table;
    final SqlIdentifier alias;
    List<Statement.Assignment> assignments = new ArrayList<Statement.Assignment>();
    SqlNode others = null;
    SqlNode condition = null;
}
{
    <UPDATE> table = CompoundIdentifier() alias = TargetAlias(table)
    <SET> Assignment(assignments) ( <COMMA> Assignment(assignments) )*
    [ <FROM> others = FromClause() ] [ condition = Where() ]
    {
        return new Statement.Update(
            new Statement.Target(with, table, alias, others, condition), assignments);
    }
}

void Assignment(List<Statement.Assignment> assignments) :
{
    final SqlIdentifier column;
    final List<SqlIdentifier> columns;
    List<SqlNode> values = new ArrayList<SqlNode>();
}
{
    column = SimpleIdentifier() <EQ> AssignedValue(values)
    { assignments.add(new Statement.Assignment(column, values.get(0))); }
|
    columns = NameList() <EQ> [ <ROW> ] <LPAREN>
    [ LOOKAHEAD(1) <SELECT> { refuse("setting several columns from one subquery"); } ]
    AssignedValue(values) ( <COMMA> AssignedValue(values) )* <RPAREN>
    {
        if (values.size() != columns.size()) {
            throw source.syntaxError(
                getPos(), "SET has " + values.size() + " values for " + columns.size() + " columns");
        }
        for (int i = 0; i < values.size(); i++) {
            assignments.add(new Statement.Assignment(columns.get(i), values.get(i)));
        }
    }
}

void AssignedValue(List<SqlNode> values) :
{
    final SqlNode value;
}
{
    ( LOOKAHEAD(1) value = Default() | value = Expression(ExprContext.ACCEPT_SUB_QUERY) )
    { values.add(value); }
}

Statement DeleteFrom(SqlNodeList with) :
{
    final SqlIdentifier table;
    final SqlIdentifier alias;
    SqlNode others = null;
    SqlNode condition = null;
}
{
    <DELETE> <FROM> table = CompoundIdentifier() alias = TargetAlias(table)
    [ <USING> others = FromClause() ] [ condition = Where() ]
    { return new Statement.Delete(new Statement.Target(with, table, alias, others, condition)); }
}

SqlIdentifier TargetAlias(SqlIdentifier table) :
{
    SqlIdentifier alias = table.getComponent(table.names.size() - 1);
}
{
    [
        LOOKAHEAD(1, { getToken(1).kind != SET && getToken(1).kind != RETURNING })
        ( <AS> alias = SimpleIdentifier() | alias = SimpleIdentifier() )
    ]
    { return alias; }
}

Statement Truncate() :
{
    final List<SqlIdentifier> tables;
}
{
    <TRUNCATE> [ <TABLE> ] tables = ObjectNames(ObjectKind.TABLE) [ <RESTRICT> | <CASCADE> ]
    { return new Statement.Truncate(tables); }
}

Statement Copy() :
{
    final SqlIdentifier table;
    List<SqlIdentifier> columns = Collections.emptyList();
    final SqlNode query;
    final SqlNode file;
    final List<CopyOption> settings;
    final Statement statement;
}
{
    <COPY>
    (
        <LPAREN> query = WholeQuery() <RPAREN> <TO>
    |
        table = CompoundIdentifier() [ columns = NameList() ]
        (
            <FROM> file = CopyFile() settings = CopyOptions()
            { return new Statement.CopyFrom(table, columns, file, settings); }
        |
            <TO> { query = SyntaxNodes.selectColumns(columns, table); }
        )
    )
    statement = CopyTo(query) { return statement; }
}

Statement CopyTo(SqlNode query) :
{
    final SqlNode file;
    final List<CopyOption> settings;
}
{
    file = CopyFile() settings = CopyOptions()
    { return new Statement.CopyTo(query, file, settings); }
}

SqlNode CopyFile() :
{
    final SqlNode file;
}
{
    [ SimpleIdentifier() { refuse("COPY with " + token.image.toUpperCase(Locale.ROOT)); } ]
    file = StringLiteral() { return file; }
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
        ( <TRUE> | <FALSE> | <ON> | <NONE> | <UNSIGNED_INTEGER_LITERAL> )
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
    ( <NULL> | <ESCAPE> | <DEFAULT_> | <SKIP_> | <USER> )
    { return new SqlIdentifier(token.image.toLowerCase(Locale.ROOT), getPos()); }
}

JAVACODE int parameterCount() {
    return nDynamicParams;
}
