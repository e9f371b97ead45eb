/** What follows AS in a WITH clause. The hint MATERIALIZED changes no answer and is dropped. */
SqlNode WithItemDefinition() :
{
    final SqlNode definition;
    TraversalClauses.Search search = null;
    TraversalClauses.Cycle cycle = null;
}
{
    [ [ <NOT> ] <MATERIALIZED> ]
    definition = ParenthesizedExpression(ExprContext.ACCEPT_QUERY)
    [ search = SearchClause() ]
    [ cycle = CycleClause() ]
    { return search == null && cycle == null ? definition : new TraversalClauses(search, cycle).of(definition); }
}

TraversalClauses.Search SearchClause() :
{
    final boolean depthFirst;
    final List<SqlNode> columns = new ArrayList<SqlNode>();
    final SqlIdentifier sequence;
}
{
    <SEARCH> ( <DEPTH> { depthFirst = true; } | <BREADTH> { depthFirst = false; } )
    <FIRST> <BY> AddSimpleIdentifiers(columns) <SET> sequence = SimpleIdentifier()
    { return new TraversalClauses.Search(depthFirst, columns, sequence); }
}

TraversalClauses.Cycle CycleClause() :
{
    final List<SqlNode> columns = new ArrayList<SqlNode>();
    final SqlIdentifier mark;
    final SqlIdentifier path;
    SqlNode closed;
    SqlNode open;
}
{
    <CYCLE> AddSimpleIdentifiers(columns) <SET> mark = SimpleIdentifier() {
        closed = SqlLiteral.createBoolean(true, getPos());
        open = SqlLiteral.createBoolean(false, getPos());
    }
    [ <TO> closed = Literal() <DEFAULT_> open = Literal() ]
    <USING> path = SimpleIdentifier()
    { return new TraversalClauses.Cycle(columns, mark, closed, open, path); }
}

/** The keys after SELECT DISTINCT. */
SqlNode DistinctKeys() :
{
    final List<SqlNode> keys = new ArrayList<SqlNode>();
    final Span s;
}
{
    <ON> { s = span(); } <LPAREN> AddExpression(keys, ExprContext.ACCEPT_SUB_QUERY)
    ( <COMMA> AddExpression(keys, ExprContext.ACCEPT_SUB_QUERY) )* <RPAREN>
    { return DistinctOn.OPERATOR.createCall(s.end(this), keys); }
}

/** A function in FROM. A second operand stands for WITH ORDINALITY. */
SqlNode FunctionInFrom(SqlIdentifier name) :
{
    final SqlNode table;
}
{
    table = ImplicitTableFunctionCallArgs(name)
    (
        LOOKAHEAD(2) <WITH> <ORDINALITY> {
            return SqlStdOperatorTable.COLLECTION_TABLE.createCall(table.getParserPosition(),
                ((SqlCall) table).getOperandList().get(0), SqlLiteral.createBoolean(true, getPos()));
        }
    |
        { return table; }
    )
}
