/** The operators that bind tightest, and so take the last operand alone. */
void PostfixOperator(List<Object> list, ExprContext exprContext, Span s) :
{
    final SqlParserPos pos;
    final SqlDataTypeSpec type;
    SqlNode e;
    SqlNode field;
    final boolean chained;
}
{
    <DOUBLE_COLON> { checkNonQueryExpression(exprContext); pos = getPos(); }
    type = DataType() {
        list.add(SqlStdOperatorTable.CAST.createCall(pos, PostfixOperators.takeOperand(list, pos, source), type));
    }
|
    { chained = token.kind == RBRACKET; }
    <LBRACKET> { pos = getPos(); }
    e = Subscript(PostfixOperators.takeOperand(list, pos, source), pos) <RBRACKET>
    { if (chained) { PostfixOperators.checkChain((SqlCall) e, source); } }
    (
        LOOKAHEAD(2) <DOT> field = SimpleIdentifier()
        { e = SqlStdOperatorTable.DOT.createCall(getPos(), e, field); }
    )*
    { list.add(e); }
|
    <ISNULL>
    { list.add(new SqlParserUtil.ToTreeListItem(SqlStdOperatorTable.IS_NULL, getPos())); }
|
    <NOTNULL>
    { list.add(new SqlParserUtil.ToTreeListItem(SqlStdOperatorTable.IS_NOT_NULL, getPos())); }
|
    <AT> <TIME> <ZONE> { pos = getPos(); }
    e = Expression3(ExprContext.ACCEPT_SUB_QUERY)
    { list.add(PostfixOperators.call("timezone", pos, e, PostfixOperators.takeOperand(list, pos, source))); }
}

/** What stands in the brackets of a[i] or a[i:j]. */
SqlNode Subscript(SqlNode array, SqlParserPos pos) :
{
    SqlNode from = null;
    SqlNode to = null;
}
{
    (
        <COLON>
    |
        from = Expression(ExprContext.ACCEPT_SUB_QUERY)
        ( <COLON> | { return PostfixOperators.call("[]", pos, array, from); } )
    )
    [ to = Expression(ExprContext.ACCEPT_SUB_QUERY) ]
    { return PostfixOperators.slice(array, from, to, pos); }
}

/** The elements of ARRAY[[1, 2], [3, 4]], whose inner arrays need no keyword. */
SqlNodeList InnerArrays(Span s) :
{
    final List<SqlNode> arrays = new ArrayList<SqlNode>();
    SqlNodeList elements;
}
{
    (
        <LBRACKET>
        ( elements = InnerArrays(s) | elements = ExpressionCommaList(s, ExprContext.ACCEPT_SUB_QUERY) )
        <RBRACKET>
        { arrays.add(SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR.createCall(getPos(), elements.getList())); }
        [ LOOKAHEAD(<COMMA> <LBRACKET>) <COMMA> ]
    )+
    { return new SqlNodeList(arrays, s.end(this)); }
}

/** The brackets of INTEGER[]. As in PostgreSQL, a length in them has no effect. */
SqlTypeNameSpec ArrayBrackets(SqlTypeNameSpec element) :
{
}
{
    <LBRACKET> [ <UNSIGNED_INTEGER_LITERAL> ] <RBRACKET>
    { return new SqlCollectionTypeNameSpec(element, SqlTypeName.ARRAY, element.getParserPos()); }
}

/** What POSITION looks for. A whole expression would take the IN for its own. */
SqlNode SoughtText() :
{
    SqlNode e;
    SqlNode more;
}
{
    e = CastOperand()
    (
        <CONCAT> more = CastOperand()
        { e = PostfixOperators.call("||", getPos(), e, more); }
    )*
    { return e; }
}

/** An operand with the casts that follow it. */
SqlNode CastOperand() :
{
    SqlNode e;
    SqlDataTypeSpec type;
}
{
    e = Expression3(ExprContext.ACCEPT_SUB_QUERY)
    ( <DOUBLE_COLON> type = DataType() { e = SqlStdOperatorTable.CAST.createCall(getPos(), e, type); } )*
    { return e; }
}

SqlTypeNameSpec IntervalTypeName() :
{
}
{
    <INTERVAL> {
        if (IntervalText.isUnit(getToken(1))) {
            refuse("a unit after the type INTERVAL");
        }
        return new SqlUserDefinedTypeNameSpec("INTERVAL", getPos());
    }
}

SqlNode DollarQuotedString() :
{
}
{
    <DOLLAR_QUOTED> { return SqlLiteral.createCharString(token.image, getPos()); }
}

/** INTERVAL '3 days', or another type's name before a text. */
SqlNode TypedText() :
{
    final String type;
    final SqlParserPos pos;
    final String text;
}
{
    ( <INTERVAL> | TypeWord() ) { type = token.image; pos = getPos(); }
    text = SimpleStringLiteral() { return SqlLiteral.createUnknown(type, text, pos); }
}

/** A type's name of one word, for which Calcite has no literal. */
void TypeWord() : {}
{
    <IDENTIFIER> | <BOOLEAN> | <SMALLINT> | <INT> | <INTEGER> | <BIGINT> | <NUMERIC> | <DOUBLE>
|   <FLOAT> | <REAL> | <VARCHAR>
}

JAVACODE void refuse(String feature) {
    throw source.notSupported(getPos(), feature);
}
