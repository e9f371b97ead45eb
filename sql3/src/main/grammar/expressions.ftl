/** x::type. It binds tighter than any other operator, so it takes the last operand alone. */
void PostfixCast(List<Object> list, ExprContext exprContext, Span s) :
{
    final SqlParserPos pos;
    final SqlDataTypeSpec type;
}
{
    <DOUBLE_COLON> { checkNonQueryExpression(exprContext); pos = getPos(); }
    type = DataType() {
        final Object operand = list.remove(list.size() - 1);
        if (!(operand instanceof SqlNode) || operand instanceof SqlNodeList) {
            throw source.syntaxError(pos, "this cast needs parentheses around its operand");
        }
        list.add(SqlStdOperatorTable.CAST.createCall(pos, (SqlNode) operand, type));
    }
}

SqlNode DollarQuotedString() :
{
}
{
    <DOLLAR_QUOTED> { return SqlLiteral.createCharString(token.image, getPos()); }
}

/** INTERVAL '3 days'. */
SqlNode IntervalWithUnitInText() :
{
}
{
    <INTERVAL> <QUOTED_STRING> { return IntervalText.parse(token, getPos(), source); }
}

JAVACODE void refuse(String feature) {
    throw source.notSupported(getPos(), feature);
}
