<?xml version="1.0" encoding="UTF-8"?>
<!-- Generates the SQL parser from the grammar in Calcite's jar and the files in this folder. -->
<project name="parser" default="generate">
  <dirname property="grammar" file="${ant.file.parser}"/>
  <basename property="calcite.name" file="${calcite.jar}"/>
  <property name="stamp" value="${sources}/from-${calcite.name}.txt"/>
  <property name="template" value="${work}/codegen/templates/Parser.jj"/>
  <property name="package" value="${sources}/io/herbrand/sql/parse"/>

  <uptodate property="current" targetfile="${stamp}">
    <srcfiles dir="${grammar}"/>
  </uptodate>

  <!-- For the places that have no hook. It fails if a new Calcite has changed the place. -->
  <macrodef name="amend">
    <attribute name="find"/>
    <attribute name="put"/>
    <sequential>
      <replace file="${template}" encoding="UTF-8" token="@{find}" value="@{put}"
          failOnNoReplacements="true"/>
    </sequential>
  </macrodef>

  <target name="generate" unless="current">
    <delete dir="${work}"/>
    <delete dir="${sources}"/>
    <unzip src="${calcite.jar}" dest="${work}">
      <patternset includes="codegen/**"/>
    </unzip>
    <copy file="${grammar}/config.fmpp" todir="${work}/codegen" overwrite="true"/>
    <copy todir="${work}/codegen/includes">
      <fileset dir="${grammar}" includes="*.ftl"/>
    </copy>

    <!-- Our productions report errors in the user's text. -->
    <amend find="private int rowValueStarCount;"
        put="private int rowValueStarCount; StatementText source;"/>
    <!-- WHERE and the other clauses need no FROM. -->
    <amend find="&lt;FROM&gt; fromClause = FromClause()"
        put="( &lt;FROM&gt; fromClause = FromClause() | { fromClause = null; } )"/>
    <replaceregexp file="${template}" encoding="UTF-8"
        match="\|\s*E\(\) \{\s*fromClause = null;[^}]*\}" replace=""/>
    <amend find="definition = ParenthesizedExpression(ExprContext.ACCEPT_QUERY)"
        put="definition = WithItemDefinition()"/>
    <amend find="keyword = AllOrDistinct() { keywords.add(keyword); }"
        put="keyword = AllOrDistinct() { keywords.add(keyword); } [ distinctOn = DistinctKeys() ]"/>
    <amend find="final SqlNode qualify;" put="final SqlNode qualify; SqlNode distinctOn = null;"/>
    <amend find="SqlByRewriter.rewrite(select, by);"
        put="DistinctOn.attach(distinctOn, select, source);"/>
    <!-- UNNEST is a function like any other, and LATERAL before a function says nothing new. -->
    <amend find='UNNEST: "UNNEST"' put='UNNEST: "#UNNEST"'/>
    <!-- A parenthesis decides for a function: a longer lookahead fails if a call comes next. -->
    <replaceregexp file="${template}" encoding="UTF-8"
        match="LOOKAHEAD\(3\)\s*tableRef = ImplicitTableFunctionCallArgs\(tableName\)"
        replace="LOOKAHEAD(&lt;LPAREN&gt;) tableRef = FunctionInFrom(tableName)"/>
    <replaceregexp file="${template}" encoding="UTF-8"
        match="\[ (&lt;LATERAL&gt;)[^\]]*\]\s*tableRef = TableFunctionCall\(\)\s*tableRef = addLateral.*"
        replace="\1 tableName = CompoundTableIdentifier() tableRef = FunctionInFrom(tableName)"/>
    <amend find="e = IntervalLiteralOrExpression()"
        put="LOOKAHEAD(&lt;INTERVAL&gt; &lt;QUOTED_STRING&gt;, { IntervalText.standsAlone(getToken(2), getToken(3)) })
             e = TypedText() | LOOKAHEAD(TypeWord() &lt;QUOTED_STRING&gt;) e = TypedText()
             | LOOKAHEAD(&lt;INTERVAL&gt;) e = IntervalLiteralOrExpression()"/>
    <!-- INTERVAL is a type like any other, and brackets make arrays. -->
    <replaceregexp file="${template}" encoding="UTF-8" flags="g" replace=""
        match="\|\s*(LOOKAHEAD\(2\)\s*)?&lt;INTERVAL&gt; e = IntervalQualifier\(\) \{ args.add\(e\); \}"/>
    <amend find="typeName = CollectionsTypeName(typeName)"
        put="typeName = CollectionsTypeName(typeName) | typeName = ArrayBrackets(typeName)"/>
    <amend find="args = ExpressionCommaList(s, ExprContext.ACCEPT_SUB_QUERY)"
        put="args = InnerArrays(s) | args = ExpressionCommaList(s, ExprContext.ACCEPT_SUB_QUERY)"/>
    <!-- PostgreSQL's operators, with its precedence. -->
    <amend find="&lt;CONCAT&gt; { return SqlStdOperatorTable.CONCAT; }"
        put="( &lt;CONCAT&gt; | &lt;CONTAINS_ALL&gt; | &lt;CONTAINED_IN&gt; | &lt;HAS_COMMON&gt;
             | &lt;REGEX_OPERATOR&gt; ) { return PostfixOperators.infix(token.image); }"/>
    <amend find="return SqlStdOperatorTable.OVERLAPS;" put="return PostfixOperators.overlaps(source);"/>
    <amend find="return SqlStdOperatorTable.BITXOR_OPERATOR;"
        put="return PostfixOperators.infix(token.image);"/>
    <!-- PostgreSQL's escapes in strings and names. All texts have one character set. -->
    <replaceregexp file="${template}" encoding="UTF-8"
        match="try \{\s*p = SqlParserUtil.parseCString[^}]*\}[^}]*\}([^;]*)&quot;UTF16&quot;,"
        replace="p = new StringEscapes(getPos(), source).ofEString(token.image); \1"/>
    <replaceregexp file="${template}" encoding="UTF-8" flags="g"
        match="(lit|\(\(SqlLiteral\) rands\[i\]\))\.unescapeUnicode\("
        replace="new StringEscapes(getPos(), source).ofUnicode(\1, "/>
    <amend find="charSet = SqlParserUtil.getCharacterSet(token.image);"
        put='if (token.image.startsWith("_")) { refuse("a character set before a text"); }'/>
    <!-- More forms of POSITION, SUBSTRING and EXTRACT. -->
    <replaceregexp file="${template}" encoding="UTF-8"
        match="(&lt;POSITION&gt; \{[\s\S]*?)AtomicRowExpression\(\)" replace="\1 SoughtText()"/>
    <replaceregexp file="${template}" encoding="UTF-8"
        match="\( &lt;FROM&gt; \| &lt;COMMA&gt;\)"
        replace='( &lt;FROM&gt; | &lt;COMMA&gt; | &lt;FOR&gt; { args.add(SqlLiteral.createExactNumeric("1", getPos())); } )'/>
    <replaceregexp file="${template}" encoding="UTF-8"
        match="(&lt;EXTRACT&gt; \{[\s\S]*?)(unit = TimeUnitOrName\(\) \{[^}]*\})"
        replace="\1 ( e = StringLiteral() { args.add(e); } | \2 )"/>
    <!-- These words are not reserved, but at the start of a window they name no other window. -->
    <replaceregexp file="${template}" encoding="UTF-8"
        match="(SqlWindow WindowSpecification\(\)[\s\S]*?)(id = SimpleIdentifier\(\))"
        replace="\1 LOOKAHEAD(SimpleIdentifier(), { getToken(1).kind != PARTITION
            &amp;&amp; getToken(1).kind != ROWS &amp;&amp; getToken(1).kind != RANGE
            &amp;&amp; getToken(1).kind != GROUPS }) \2"/>
    <!-- Frames that count groups of peers. -->
    <amend find="&lt;RANGE&gt; { isRows ="
        put='&lt;GROUPS&gt; { isRows = SqlLiteral.createCharString("GROUPS", getPos()); }
             | &lt;RANGE&gt; { isRows ='/>
    <!-- JDBC's literals are read as DATE '...' is. Calcite's readers leave state on the thread. -->
    <amend find="SqlParserUtil.parseDateLiteral(p, getPos())"
        put='SqlLiteral.createUnknown("DATE", p, getPos())'/>
    <amend find="SqlParserUtil.parseTimeLiteral(p, getPos())"
        put='SqlLiteral.createUnknown("TIME", p, getPos())'/>
    <amend find="SqlParserUtil.parseTimestampLiteral(p, s.end(this))"
        put='SqlLiteral.createUnknown("TIMESTAMP", p, s.end(this))'/>
    <!-- The position of a WHEN is not summed over all those before it. -->
    <amend find="e = ExpressionCommaList(s, ExprContext.ACCEPT_SUB_QUERY) {"
        put="e = ExpressionCommaList(span(), ExprContext.ACCEPT_SUB_QUERY) {"/>
    <!-- The subject of a CASE is not copied into each branch. -->
    <amend find="return SqlCase.createSwitched(s.end(this), caseIdentifier,"
        put="return new SqlCase(s.end(this), caseIdentifier,"/>
    <!-- A number with a point is no integer, even with no digit after that. -->
    <replaceregexp file="${template}" encoding="UTF-8"
        match="(&lt;DECIMAL_NUMERIC_LITERAL&gt; \{)(\s*return SqlLiteral.createExactNumeric)"
        replace='\1 if (token.image.endsWith(".")) { return SqlLiteral.createApproxNumeric(token.image, getPos()); } \2'/>
    <!-- In VALUES (ROW(1, 2)), the row is one value. -->
    <replaceregexp file="${template}" encoding="UTF-8" replace=""
        match="LOOKAHEAD\(3\)\s*&lt;LPAREN&gt; \{ s = span\(\); \}\s*&lt;ROW&gt;\s*valueList[^|]*\|"/>
    <!-- A long chain of operators takes linear time. -->
    <amend find="SqlParserUtil.toTree(list)" put="OperatorChains.toTree(list)"/>
    <!-- Within ROW(...), only a star is taken for one. -->
    <amend find="LOOKAHEAD({ allowRowValueStar() })"
        put="LOOKAHEAD(&lt;STAR&gt;, { allowRowValueStar() })"/>
    <!-- Two slashes start no comment, and a dollar starts a quote and not a name. -->
    <amend find='("//"|"--")' put='"--"'/>
    <amend find='"\u0024",' put=""/>
    <!-- These keywords start constructs of other dialects even where a name could stand. A
         spelling that nobody writes makes them plain names. -->
    <replaceregexp file="${template}" encoding="UTF-8" flags="g"
        match='(&lt; (DATE_TRUNC|FINAL|MEASURE|PERIOD|RUNNING|STREAM|TRIM_ARRAY|VALUE|WIDTH_BUCKET): ")' replace="\1#"/>

    <java classname="fmpp.tools.CommandLine" classpathref="maven.plugin.classpath" fork="true"
        failonerror="true">
      <arg value="--quiet"/>
      <arg value="--configuration=${work}/codegen/config.fmpp"/>
      <arg value="--source-root=${work}/codegen/templates"/>
      <arg value="--output-root=${work}"/>
    </java>
    <mkdir dir="${package}"/>
    <java classname="org.javacc.parser.Main" classpathref="maven.plugin.classpath" fork="true"
        output="${work}/javacc.log" resultproperty="status">
      <arg value="-OUTPUT_DIRECTORY=${package}"/>
      <arg value="${work}/javacc/Parser.jj"/>
    </java>
    <fail message="JavaCC refused the grammar: see ${work}/javacc.log">
      <condition>
        <not>
          <equals arg1="${status}" arg2="0"/>
        </not>
      </condition>
    </fail>
    <!-- Looking ahead is where the parser spends its time, so a time limit is polled there. -->
    <replace file="${package}/Grammar.java" encoding="UTF-8" failOnNoReplacements="true"
        token="final private boolean jj_scan_token(int kind) {"
        value="private long scanned; final private boolean jj_scan_token(int kind) {
               io.herbrand.storage.limit.Polling.atStep(scanned++);"/>
    <touch file="${stamp}"/>
  </target>
</project>
